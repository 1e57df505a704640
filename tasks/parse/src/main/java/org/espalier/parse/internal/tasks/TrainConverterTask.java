package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.Conllu;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.PhraseTree;
import org.espalier.parse.convert.Converter;

/** The task {@code train-converter}. */
public final class TrainConverterTask implements Task {
  private static final Input TREES = Input.of("trees", "Bracketed trees.");
  private static final Input DEPENDENCIES =
      Input.of("dependencies", "The same sentences in CoNLL-U, as they should be converted.");
  private static final Parameter<Integer> PASSES =
      Parameter.whole("passes", "Passes over the trees.", 1, 100).orElse(4);
  private static final Output MODEL =
      Output.model("model", "The converter, with the head rules that it started from.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences learnt from.");
  private static final Score SKIPPED =
      Score.count("skipped", "Sentences left out as empty or as fallbacks.").lowerIsBetter();

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "train-converter",
        2,
        "Learns heads, labels and UPOS for convert, from sentences with both kinds of tree.",
        TREES,
        DEPENDENCIES,
        Converter.INPUT,
        PASSES,
        Parameter.SEED,
        MODEL,
        SENTENCES,
        SKIPPED);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(400, 0);
  }

  @Override
  public void run(Call call) throws IOException {
    Converter start = Converter.of(call);
    Source<PhraseTree> trees = Brackets.read(call.get(TREES));
    Source<DependencyTree> dependencies = Conllu.read(call.get(DEPENDENCIES));
    List<Converter.Example> all = trees.zip(dependencies, Converter.Example::new).toList();
    List<Converter.Example> usable = new ArrayList<>();
    for (int index = 0; index < all.size(); index++) {
      Converter.Example example = all.get(index);
      int leaves = example.phrases().words().size();
      int words = example.dependencies().size();
      if (leaves == 0
          || words == 0
          || example.phrases().fallback()
          || example.dependencies().fallback()) {
        call.add(SKIPPED, 1);
      } else if (leaves == words) {
        usable.add(example);
      } else {
        throw trees.faultAt(
            index,
            "This tree has "
                + leaves
                + " words, but its sentence in "
                + dependencies.name()
                + " has "
                + words
                + ".",
            "Give the same sentences, in the same order and tokenisation.");
      }
    }
    call.add(SENTENCES, usable.size());
    start
        .train(usable, call.get(PASSES), call.get(Parameter.SEED), call.monitor())
        .save(call.path(MODEL));
  }
}
