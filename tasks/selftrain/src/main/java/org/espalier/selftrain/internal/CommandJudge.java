package org.espalier.selftrain.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Command;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.evaluate.ScoringProgram;
import org.espalier.selftrain.Judge;

/** The judge {@code command}. */
public final class CommandJudge implements Judge {
  private static final Input REFERENCES =
      Input.of("references", "A line of text for each sentence, such as its translation.")
          .optional();
  private static final Parameter<Boolean> DETAILS =
      Parameter.flag("details", "Add two fields to each line: the tags, and the parser's score.");

  private static final int DECIMALS = 6;

  private record Case(List<Scored<Tree>> candidates, List<String> reference) {}

  @Override
  public Declaration declaration() {
    return new Declaration(
        "command",
        1,
        "A program of your own. It reads a line for each candidate, with tabs between the sentence's"
            + " number, words, tree and reference, and prints a score for each; higher is better.",
        Command.fields(REFERENCES, DETAILS));
  }

  @Override
  public boolean shardable() {
    return false;
  }

  @Override
  public List<Path> namedFiles(Settings settings) {
    return Command.namedFiles(settings);
  }

  @Override
  public Source<Contest> contests(Source<List<Scored<Tree>>> lists, Call call) throws IOException {
    Source<Case> cases =
        call.find(REFERENCES)
            .map(references -> lists.zip(Text.words(references), Case::new))
            .orElseGet(() -> lists.map(list -> new Case(list, List.of())));
    boolean details = call.get(DETAILS);
    return Scores.dealt(
        cases,
        ScoringProgram.scores(cases.mapIndexed((each, index) -> lines(each, index, details)), call),
        each -> each.candidates.size(),
        (each, scores) -> new Contest(each.candidates, () -> scores, each.reference.size()));
  }

  private static List<String> lines(Case sentence, long index, boolean details) {
    List<String> lines = new ArrayList<>();
    for (Scored<Tree> candidate : sentence.candidates) {
      Tree tree = candidate.value();
      StringJoiner line = new StringJoiner("\t").add(Long.toString(index + 1));
      line.add(Text.join(tree.words())).add(oneLine(tree)).add(Text.join(sentence.reference));
      if (details) {
        line.add(Text.join(tags(tree.sentence()))).add(Text.number(candidate.score(), DECIMALS));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  /** XPOS, or UPOS where there is none. */
  private static List<String> tags(Sentence sentence) {
    return sentence.xpos().stream().allMatch(Sentence.NO_TAG::equals)
        ? sentence.upos()
        : sentence.xpos();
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
}
