package org.espalier.parse;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Choice;
import org.espalier.api.Declaration;
import org.espalier.api.Variant;
import org.espalier.corpus.ModelReader;

/** A kind of parser. Its declaration holds its training parameters. */
public interface ParserType extends Variant {
  Choice<ParserType> CHOICE = Choice.of("type", "The kind of parser.", ParserType.class);

  /** Trains with the call's settings, threads and monitor, and reports its own scores. */
  Parser train(List<WeightedTrees> treebanks, Call call);

  /** Whether training keeps more than one thread busy for most of its time. */
  default boolean parallel() {
    return true;
  }

  /** Reads what {@link Parser#write} wrote, in this or an earlier format version. */
  Parser read(ModelReader model) throws IOException;

  /** Any code of the user's that a model runs, such as a script. It reads as {@link #read} does. */
  default List<Declaration> outsideCode(ModelReader model) throws IOException {
    return List.of();
  }
}
