package org.espalier.parse;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.parse.rerank.RerankingParser;

/** Tells which parser type a model's file runs. */
final class ModelCode implements Input.Code {
  /** Raise this version when the reranker chooses other trees with the same model. */
  private static final Declaration RERANKER = Declaration.of("reranker", 1, "");

  @Override
  public List<Declaration> chosenBy(InputFile file) {
    try (ModelReader model = new ModelReader(file, Parsers.KIND)) {
      String name = model.kind().substring(model.kind().indexOf('/') + 1);
      List<String> names =
          name.startsWith(RerankingParser.PREFIX)
              ? List.of(RERANKER.name(), name.substring(RerankingParser.PREFIX.length()))
              : List.of(name);
      return all().stream().filter(code -> names.contains(code.name())).toList();
    } catch (IOException | InputException e) {
      return List.of();
    }
  }

  @Override
  public List<Declaration> all() {
    return Stream.concat(
            ParserType.CHOICE.variants().values().stream().map(ParserType::declaration),
            Stream.of(RERANKER))
        .toList();
  }
}
