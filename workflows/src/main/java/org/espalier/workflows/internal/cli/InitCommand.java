package org.espalier.workflows.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.workflows.internal.Build;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code init}. */
@Command(
    description = "Writes a commented spec to start from, for your own files or for sample data.")
final class InitCommand implements Callable<Integer> {
  private static final Pattern BLANK = Pattern.compile("<<([a-z-]+)>>");

  private final Session session;
  private final BufferedReader answers;

  @Parameters(
      arity = "0..1",
      paramLabel = "SPEC",
      description = "The new file. Default: experiment.yaml.")
  private Path spec = Path.of("experiment.yaml");

  @Option(
      names = "--treebank",
      paramLabel = "FILE",
      description = "A CoNLL-U treebank of the source language.")
  private @Nullable String treebank;

  @Option(
      names = "--bitext",
      paramLabel = "FILE",
      description =
          "Raw sentence pairs, in any form that import-bitext reads. Repeat it for two files, the"
              + " source first.")
  private List<String> bitext = new ArrayList<>();

  @Option(names = "--from", paramLabel = "CODE", description = "The source language, such as de.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "CODE", description = "The target language.")
  private @Nullable String to;

  @Option(
      names = "--columns",
      paramLabel = "SOURCE,TARGET",
      description =
          "The bitext's two columns, by heading or by number, if their headings are not those"
              + " languages.")
  private @Nullable String columns;

  @Option(
      names = "--ask",
      description = "Asks for what is not given. This is the default at a terminal.")
  private boolean ask = Boolean.getBoolean("espalier.keyboard");

  InitCommand(Session session, InputStream standardInput) {
    this.session = session;
    answers = new BufferedReader(new InputStreamReader(standardInput, UTF_8));
  }

  @Override
  public Integer call() throws IOException {
    if (Files.exists(spec, LinkOption.NOFOLLOW_LINKS)) {
      throw InputException.in(spec.toString(), "This file exists.", "Give another name.");
    }
    boolean own =
        treebank != null || !bitext.isEmpty() || from != null || to != null || columns != null;
    if (!own && ask) {
      treebank =
          answer("Your treebank of the source language, in CoNLL-U (or nothing, for sample data):")
              .orElse(null);
      own = treebank != null;
    }
    String text = own ? forOwnData() : template("experiment.yaml");
    Path schema = Build.home().resolve("docs/spec.schema.json").toAbsolutePath();
    try {
      Files.writeString(
          spec,
          "# yaml-language-server: $schema=" + schema.toUri() + "\n" + text,
          StandardOpenOption.CREATE_NEW);
    } catch (FileSystemException e) {
      throw InputException.in(
          spec.toString(),
          "The spec cannot be written here.",
          "Name a file in a folder that exists.");
    }
    session
        .terminal()
        .say("Wrote " + spec + ". 'espalier plan' checks it, and 'espalier run' runs it.");
    return Espalier.DONE;
  }

  private String forOwnData() throws IOException {
    Map<String, String> values = new HashMap<>();
    String trees =
        required(treebank, "--treebank", "Your treebank of the source language, in CoNLL-U:");
    values.put("treebank", quoted(located(trees)));
    if (bitext.isEmpty()) {
      bitext.add(required(null, "--bitext", "Your bitext, or the file of its source side:"));
      answer("The file of its target side (or nothing, if that file has both):")
          .ifPresent(bitext::add);
    }
    List<String> languages =
        List.of(
            required(from, "--from", "The source language's code, such as de:"),
            required(to, "--to", "The target language's code:"));
    List<String> sides = columns == null ? languages : List.of(columns.split(",", -1));
    if (sides.size() != 2) {
      throw new InputException(
          "--columns needs two names with a comma between them.", "Write it as in --columns 2,1.");
    }
    values.put(
        "bitext",
        bitext.stream()
            .map(file -> quoted(located(file)))
            .collect(Collectors.joining(", ", "[", "]")));
    values.put("from", quoted(languages.get(0)));
    values.put("to", quoted(languages.get(1)));
    values.put("source-column", quoted(sides.get(0)));
    values.put("target-column", quoted(sides.get(1)));
    values.put("held-out", Long.toString(heldOut(sides)));
    values.put("tokenize", Map.of("zh", "zh", "ja", "char").getOrDefault(languages.get(1), "13a"));
    values.put(
        "data",
        quoted(
            Stream.concat(Stream.of(trees), bitext.stream())
                .map(file -> String.valueOf(Path.of(file).getFileName()))
                .collect(Collectors.joining(", "))));
    return BLANK
        .matcher(template("own-data.yaml"))
        .replaceAll(blank -> Matcher.quoteReplacement(requireNonNull(values.get(blank.group(1)))));
  }

  /**
   * Reads the bitext, so that a fault in it shows now. A tenth of it is held out twice, up to 1,000
   * pairs.
   */
  private long heldOut(List<String> sides) throws IOException {
    Invocation reading =
        new Invocation(session.catalogue().get("import-bitext"))
            .set("from", sides.get(0))
            .set("to", sides.get(1));
    bitext.forEach(file -> reading.input("file", Path.of(file)));
    try (TaskFiles files = new TaskFiles(InputStream.nullInputStream(), session.terminal())) {
      long pairs =
          Math.round(
              reading.run(files.folder()).measurements().scores().getOrDefault("pairs", 0.0));
      session.terminal().say("The bitext has " + pairs + " pairs.");
      return Math.max(1, Math.min(1000, pairs / 10));
    }
  }

  private String required(@Nullable String given, String flag, String question) throws IOException {
    return given != null
        ? given
        : answer(question)
            .orElseThrow(
                () ->
                    new InputException(
                        "A spec for your own data needs " + flag + ".",
                        "Give --treebank, --bitext, --from and --to."));
  }

  private Optional<String> answer(String question) throws IOException {
    if (!ask) {
      return Optional.empty();
    }
    session.terminal().say(question);
    return Optional.ofNullable(answers.readLine())
        .map(String::strip)
        .filter(line -> !line.isEmpty());
  }

  /** A user's path as the spec must name it. */
  private String located(String file) {
    Path path = Path.of(file);
    InputFile.of(path).requireReadable();
    Path folder = requireNonNull(spec.toAbsolutePath().normalize().getParent());
    Path absolute = path.toAbsolutePath().normalize();
    return absolute.startsWith(folder) ? "./" + folder.relativize(absolute) : absolute.toString();
  }

  /** JSON's strings are YAML's too. */
  private static String quoted(String text) {
    return TextNode.valueOf(text.replace("$", "$$")).toString();
  }

  private static String template(String name) throws IOException {
    try (InputStream text = requireNonNull(InitCommand.class.getResourceAsStream(name))) {
      return new String(text.readAllBytes(), UTF_8);
    }
  }
}
