package org.espalier.selftrain.internal;

import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.References;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.evaluate.Bleu;
import org.espalier.selftrain.Judge;
import org.espalier.selftrain.internal.TranslationLists.Entry;

/** The judge {@code bleu+1}. A tree is a candidate once for each of its translations. */
public final class BleuJudge implements Judge {
  static final Input TRANSLATIONS =
      Input.of(
          "translations",
          "N-best lists of translations of the candidates: decode's 'candidates' for its 'trees'.");
  private static final Input REFERENCES =
      Input.of("references", "Each sentence's reference translation.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "bleu+1",
        1,
        "Scores translations by BLEU+1, from 0 to 100, and chooses the tree that gave the best"
            + " (Morishita et al. 2015).",
        TRANSLATIONS,
        REFERENCES);
  }

  /** A sentence's translations, each with its tree; or if there is none, its list of trees. */
  record Translated(List<Scored<Tree>> trees, List<Entry> translations) {}

  static Source<Translated> translated(Source<List<Scored<Tree>>> lists, Call call) {
    InputFile file = call.get(TRANSLATIONS);
    int cut = call.find(SelectTask.NBEST).orElse(Integer.MAX_VALUE);
    return lists.zip(
        TranslationLists.read(file),
        (trees, all) -> {
          List<Entry> entries = all.stream().filter(entry -> entry.tree() <= cut).toList();
          List<Scored<Tree>> used =
              entries.stream().map(entry -> tree(entry, trees, file)).toList();
          return new Translated(entries.isEmpty() ? trees : used, entries);
        });
  }

  @Override
  public Source<Contest> contests(Source<List<Scored<Tree>>> lists, Call call) {
    return translated(lists, call)
        .zip(
            References.read(call.all(REFERENCES)).sentences(),
            (sentence, references) ->
                sentence.translations.isEmpty() || references.get(0).isEmpty()
                    ? new Contest(sentence.trees, () -> new double[0])
                    : new Contest(
                        sentence.trees,
                        () -> scores(sentence.translations, references),
                        references.get(0).size()));
  }

  private static Scored<Tree> tree(Entry entry, List<Scored<Tree>> trees, InputFile file) {
    if (entry.tree() > trees.size()) {
      throw InputException.at(
          file.name(),
          entry.line(),
          "This translation is of tree "
              + entry.tree()
              + ", but the list has "
              + trees.size()
              + ".",
          "Give the 'trees' and the 'candidates' of one run of decode.");
    }
    return trees.get(entry.tree() - 1);
  }

  private static double[] scores(List<Entry> entries, List<List<String>> references) {
    Bleu bleu =
        new Bleu(
            references.stream().map(words -> words.stream().map(Text::unbroken).toList()).toList());
    return entries.stream()
        .mapToDouble(entry -> Bleu.plusOne(bleu.statistics(entry.words())))
        .toArray();
  }
}
