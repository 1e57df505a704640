package org.espalier.corpus.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;

/** A task that keeps some sentences of a corpus: the same ones in each file, in their order. */
abstract class SubsetTask implements Task {
  private static final Score KEPT = Score.count("kept", "Sentences written.");
  private static final Score DROPPED = Score.count("dropped", "Sentences left out.");

  /** The indices of the sentences to keep, out of so many. */
  abstract BitSet choose(int sentences, Call call);

  static Declaration declare(String name, int version, String help, Field... own) {
    List<Field> fields = new ArrayList<>();
    Column.ALL.forEach(column -> fields.add(column.input()));
    fields.addAll(List.of(own));
    Column.ALL.forEach(column -> fields.add(column.output()));
    fields.addAll(List.of(KEPT, DROPPED));
    return new Declaration(name, version, help, fields);
  }

  @Override
  public final void run(Call call) {
    Source<String> source = Column.SOURCE.find(call).orElseThrow();
    Column.ALL.stream()
        .skip(1)
        .forEach(column -> column.find(call).ifPresent(source::requireSameLength));
    int sentences = Math.toIntExact(source.count());
    BitSet kept = choose(sentences, call).get(0, sentences);
    for (Column column : Column.ALL) {
      try (TextWriter out = call.writer(column.output())) {
        column
            .find(call)
            .map(all -> all.mapIndexed((record, at) -> kept.get(at.intValue()) ? record : ""))
            .ifPresent(records -> records.forEach(out::write));
      }
    }
    call.add(KEPT, kept.cardinality());
    call.add(DROPPED, sentences - kept.cardinality());
  }
}
