package org.espalier.selftrain.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.espalier.api.Arguments;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Subprocess;
import org.espalier.api.TextWriter;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.selftrain.Judge;

/**
 * The judge {@code command}. The program runs once, between two files, so it may read and answer in
 * batches of any size.
 */
public final class CommandJudge implements Judge {
  private static final Parameter<String> COMMAND =
      Parameter.text(
          "command",
          "A program and its arguments, as for the task command; {1} is the first"
              + " of 'files'. It reads a line for each candidate, with tabs between the sentence's"
              + " number, words, tree and reference, and prints a score for each.");
  private static final Input FILES =
      Input.of("files", "The program's script and models. A step is redone when one changes.")
          .many()
          .optional();
  private static final Input REFERENCES =
      Input.of("references", "A line of text for each sentence, such as its translation.")
          .optional();
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

  private record Case(List<Scored<Tree>> candidates, List<String> reference) {}

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "command",
        1,
        "Lets a program of your own score the candidates; higher is better.",
        COMMAND,
        FILES,
        REFERENCES);
  }

  @Override
  public boolean shardable() {
    return false;
  }

  /** The program runs in the caller's folder, so a relative path names a file too. */
  @Override
  public List<Path> namedFiles(Settings settings) {
    return Arguments.namedFiles(settings.get(COMMAND));
  }

  @Override
  public Source<Contest> contests(Source<List<Scored<Tree>>> lists, Call call) throws IOException {
    List<String> command = Arguments.parse(call.get(COMMAND), call.copies(FILES), Map.of());
    Source<Case> cases =
        call.find(REFERENCES)
            .map(references -> lists.zip(Text.words(references), Case::new))
            .orElseGet(() -> lists.map(list -> new Case(list, List.of())));
    Path folder = call.scratch();
    long asked = ask(cases, folder.resolve("in"));
    call.monitor().begin("run " + command.get(0), 1);
    run(command, folder);
    Source<String> answers =
        Text.lines(new InputFile(folder.resolve("out"), "the command's output", Optional.empty()));
    if (answers.count() != asked) {
      throw new InputException(
          "The command printed " + answers.count() + " lines for " + asked + " candidates.",
          "Print one number for each line of input, and anything else to standard error.");
    }
    return new Source<Contest>(
            lists.name(),
            () -> {
              Cursor<Case> rest = cases.open();
              Cursor<String> scores = answers.open();
              return Cursor.of(
                  () -> rest.next().map(sentence -> contest(sentence, scores, answers.name())),
                  rest::line,
                  () -> {
                    rest.close();
                    scores.close();
                  });
            })
        .countedBy(cases::count);
  }

  /** Writes the program's input, and returns the number of its lines. */
  private static long ask(Source<Case> cases, Path file) {
    long[] lines = {0};
    try (TextWriter out = new TextWriter(file)) {
      cases
          .mapIndexed(Map::entry)
          .forEach(
              entry -> {
                for (Scored<Tree> candidate : entry.getKey().candidates()) {
                  out.line(
                      String.join(
                          "\t",
                          Long.toString(entry.getValue() + 1),
                          Text.join(candidate.value().words()),
                          oneLine(candidate.value()),
                          Text.join(entry.getKey().reference())));
                  lines[0]++;
                }
              });
    }
    return lines[0];
  }

  /** Brackets; or for each word its head, counted from 1, and its label, as in {@code 2:nsubj}. */
  private static String oneLine(Tree tree) {
    if (tree instanceof DependencyTree arcs) {
      return IntStream.range(0, tree.words().size())
          .mapToObj(word -> (arcs.head(word) + 1) + ":" + Text.unbroken(arcs.label(word)))
          .collect(joining(" "));
    }
    return tree.toString();
  }

  private static void run(List<String> command, Path folder) {
    ProcessBuilder program =
        new ProcessBuilder(command)
            .redirectInput(folder.resolve("in").toFile())
            .redirectOutput(folder.resolve("out").toFile());
    try {
      Subprocess.run(program, folder.resolve("errors"), ChronoUnit.FOREVER.getDuration());
    } catch (IOException e) {
      throw new InputException(
          "The command failed: " + e.getMessage(), "Try it by hand on a few candidates.");
    }
  }

  private static Contest contest(Case sentence, Cursor<String> answers, String name) {
    double[] scores = new double[sentence.candidates().size()];
    for (int candidate = 0; candidate < scores.length; candidate++) {
      String line = answers.next().orElseThrow().strip();
      scores[candidate] = NUMBER.matcher(line).matches() ? Double.parseDouble(line) : Double.NaN;
      if (!Double.isFinite(scores[candidate])) {
        throw InputException.at(
            name,
            answers.line(),
            "Expected a finite number, but found " + Text.quote(line) + ".",
            "Print one number for each line of input.");
      }
    }
    return new Contest(sentence.candidates(), () -> scores, sentence.reference().size());
  }
}
