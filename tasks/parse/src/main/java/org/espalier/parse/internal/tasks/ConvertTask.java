package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.convert.Converter;

/** The task {@code convert}. */
public final class ConvertTask implements Task {
  private static final Input TREES =
      Input.of("trees", "Trees or n-best lists. Dependency trees pass through unchanged.");
  private static final Output CONVERTED =
      Output.of(
          "trees", "The same trees or lists as CoNLL-U, with a bracketed tree's tags as XPOS.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score FALLBACKS =
      Score.count("fallbacks", "Sentences whose tree was a fallback, and still is.")
          .lowerIsBetter();

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "convert",
        2,
        "Converts phrase-structure trees to labelled dependencies.",
        TREES,
        Converter.INPUT,
        CONVERTED,
        SENTENCES,
        FALLBACKS);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public void run(Call call) throws IOException {
    Converter converter = Converter.of(call);
    try (TextWriter out = call.writer(CONVERTED)) {
      call.eachSentence(
          Trees.lists(call.get(TREES)),
          () -> {
            Function<Tree, DependencyTree> session = converter.session();
            return list -> convert(list, session, call);
          },
          out::write);
    }
  }

  private static String convert(
      List<Scored<Tree>> list, Function<Tree, DependencyTree> session, Call call) {
    List<Scored<DependencyTree>> converted =
        list.stream()
            .map(entry -> new Scored<>(session.apply(entry.value()), entry.score()))
            .toList();
    Scored<DependencyTree> best = converted.get(0);
    call.add(SENTENCES, 1);
    call.add(FALLBACKS, best.value().fallback() ? 1 : 0);
    boolean isList = list.size() > 1 || best.score() != 0;
    return isList ? Trees.format(converted) : Trees.format(best.value());
  }
}
