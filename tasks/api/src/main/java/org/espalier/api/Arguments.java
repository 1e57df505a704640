package org.espalier.api;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A user's command, which no shell reads. As a parameter's text, its arguments are split at spaces;
 * or each is ended by a line break, which is what a list in a spec becomes.
 */
public final class Arguments {
  private static final Pattern PLACE = Pattern.compile("\\{([0-9]{1,9}|[a-z][-a-z0-9]*)}");

  private static final Pattern REDIRECTION = Pattern.compile(">+\\s*\\S+");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s=:,;|&<()'\"`]+");

  private Arguments() {}

  /** The text of a list. */
  public static String format(List<String> arguments) {
    if (arguments.stream().anyMatch(argument -> argument.contains("\n"))) {
      throw new InputException("An argument holds a line break.", "Put the script in a file.");
    }
    return arguments.stream().map(argument -> argument + "\n").collect(joining());
  }

  /**
   * The arguments, with each {1}, {2} and so on replaced by the path of a file, and each {name}
   * that has a value by that. Other braces stay.
   */
  public static List<String> parse(String text, List<InputFile> files, Map<String, String> named) {
    if (text.isBlank()) {
      throw new InputException("The command is empty.", "Name a program, as in 'python3 {1}'.");
    }
    return split(text)
        .map(
            argument ->
                PLACE
                    .matcher(argument)
                    .replaceAll(
                        place -> Matcher.quoteReplacement(fill(place.group(1), files, named))))
        .toList();
  }

  /**
   * The existing files that the arguments name, as a whole or in a part, as in {@code --model=FILE}
   * or in a script for a shell. A file that such a script redirects its output to is left out. A
   * relative path is looked for in the working folder, and stays relative.
   */
  public static List<Path> namedFiles(String text) {
    return split(text)
        .flatMap(
            argument ->
                Stream.concat(
                    Stream.of(argument, argument.substring(argument.indexOf('=') + 1)),
                    SEPARATORS.splitAsStream(REDIRECTION.matcher(argument).replaceAll(" "))))
        .filter(name -> new File(name).isFile() && new File(name).canRead())
        .map(Path::of)
        .filter(file -> Stream.of("/dev", "/proc", "/sys").noneMatch(file::startsWith))
        .distinct()
        .toList();
  }

  private static Stream<String> split(String text) {
    return Stream.of(
        text.endsWith("\n")
            ? text.substring(0, text.length() - 1).split("\n", -1)
            : text.strip().split("\\s+"));
  }

  private static String fill(String place, List<InputFile> files, Map<String, String> named) {
    if (!Character.isDigit(place.charAt(0))) {
      return named.getOrDefault(place, "{" + place + "}");
    }
    int number = Integer.parseInt(place);
    if (number < 1 || number > files.size()) {
      throw new InputException(
          "The command names {" + place + "}, but 'files' has " + files.size() + ".",
          "Give each file with 'files', and count them from 1.");
    }
    return files.get(number - 1).path().toAbsolutePath().toString();
  }
}
