package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Task;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.Sentence;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.SecondStage;
import org.espalier.parse.rerank.Reranker;
import org.espalier.parse.rerank.RerankingParser;

/** The task {@code attach-reranker}. */
public final class AttachRerankerTask implements Task {
  private static final Input PARSER =
      Input.of("model", "A phrase-structure parser. A reranker that it has is replaced.")
          .choosing(Parsers.CODE);
  private static final Output MODEL = Output.model("model", "The reranking parser.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "attach-reranker",
        1,
        "Joins a parser and a reranker into a parser.",
        PARSER,
        Reranker.INPUT,
        MODEL);
  }

  @Override
  public void run(Call call) throws IOException {
    Parser parser = Parsers.load(call.get(PARSER));
    Parser first = parser instanceof RerankingParser joined ? joined.firstStage() : parser;
    // Even an empty sentence shows what kind of tree a parser gives.
    Reranker.bracketed(
        first.session(Parser.Options.best(1)).apply(Sentence.untagged(List.of())),
        call.get(PARSER).name());
    Parsers.save(
        new RerankingParser(first, Reranker.load(call.get(Reranker.INPUT))), call.path(MODEL));
  }

  /** Reads the models that this task writes. */
  public static final class Stage implements SecondStage {
    @Override
    public Declaration declaration() {
      return Declaration.of("reranker", 1, "Puts a list in the order of a reranker.");
    }

    @Override
    public String prefix() {
      return RerankingParser.PREFIX;
    }

    @Override
    public Parser read(Parser firstStage, ModelReader model) throws IOException {
      return RerankingParser.read(firstStage, model);
    }
  }
}
