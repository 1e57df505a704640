package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.Forests;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.storage.MappedModel;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.phrase.PhraseTable;
import org.espalier.translate.phrase.ZonedSentence;
import org.espalier.translate.syntax.RuleTable;

/** The task {@code filter-table}. */
public final class FilterTableTask implements Task {
  private static final Input TABLE = Input.of("table", "A phrase table or a rule table.");
  private static final Input SOURCE =
      Input.of("source", "What will be translated: tokenised text, trees or forests.").many();
  private static final Parameter<Boolean> MARKUP =
      Parameter.flag("markup", "Read the source as 'decode --markup' does.");
  private static final Output FILTERED =
      Output.model("table", "A table that translates the source exactly as the whole one does.");
  private static final Score BEFORE =
      Score.count("before", "Phrase pairs or rules in the whole table.");
  private static final Score KEPT = Score.count("kept", "Those in the filtered table.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "filter-table",
        1,
        "Keeps the part of a phrase table or rule table that some sentences can use.",
        TABLE,
        SOURCE,
        MARKUP,
        FILTERED,
        BEFORE,
        KEPT);
  }

  /** The n-grams of the source are held as hashes. */
  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    int fixed = Heap.training(Scratch.SORT_MEGABYTES, sizes.of(TABLE), 2).megabytes();
    return Needs.heap(fixed, 10 * sizes.of(SOURCE));
  }

  @Override
  public void run(Call call) throws IOException {
    List<Source<List<String>>> sources =
        call.all(SOURCE).stream().map(file -> words(file, call.get(MARKUP))).toList();
    InputFile file = call.get(TABLE);
    if (MappedModel.formatOf(file, RuleIndex.KIND) > 0) {
      RuleTable table = RuleTable.load(file);
      call.add(BEFORE, table.size());
      call.add(KEPT, table.filter(sources, call.path(FILTERED), call.scratch()));
    } else {
      PhraseTable table = PhraseTable.load(file, call.scratch());
      call.add(BEFORE, table.size());
      call.add(KEPT, table.filter(sources, call.path(FILTERED), call.scratch()));
    }
  }

  private static Source<List<String>> words(InputFile file, boolean markup) {
    if (markup) {
      return ZonedSentence.read(file).map(ZonedSentence::words);
    }
    return holdsForests(file) ? Forests.read(file).map(PhraseForest::words) : Text.words(file);
  }

  private static boolean holdsForests(InputFile file) {
    try (Cursor<PhraseForest> forests = Forests.read(file).open()) {
      return forests.next().isPresent();
    } catch (InputException e) {
      // Reading it as text reports what is wrong with a file that is neither.
      return false;
    }
  }
}
