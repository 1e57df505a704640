package org.espalier.parse.lexical;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Parameter;
import org.espalier.corpus.ModelReader;
import org.espalier.parse.Parser;
import org.espalier.parse.ParserType;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.heads.HeadTable;

/** The lexicalised parser types. */
abstract class LexicalType implements ParserType {
  private static final Parameter<Boolean> LOWER_CASE =
      Parameter.flag("lowercase", "Ignore the case of words, in training and in parsing.");

  /** The parser type {@code charniak}. */
  public static final class Charniak extends LexicalType {
    public Charniak() {
      super(
          "charniak",
          "Phrase structure, lexicalised and Markovised (Charniak 2000).",
          Conditioning.CHARNIAK);
    }
  }

  /** The parser type {@code collins}. */
  public static final class Collins extends LexicalType {
    public Collins() {
      super(
          "collins",
          "Phrase structure, head-driven with subcategorisation (Collins 1997, model 2).",
          Conditioning.COLLINS);
    }
  }

  private final String name;
  private final String help;
  private final Conditioning model;

  private LexicalType(String name, String help, Conditioning model) {
    this.name = name;
    this.help = help;
    this.model = model;
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(name, 2, help, HeadTable.INPUT, LOWER_CASE, Parameter.SEED);
  }

  @Override
  public boolean parallel() {
    return false;
  }

  @Override
  public Parser train(List<WeightedTrees> treebanks, Call call) {
    return LexicalParser.train(
        new LexicalParser.Settings(name, model, HeadTable.of(call), call.get(LOWER_CASE)),
        treebanks,
        call.get(Parameter.SEED),
        call.workers(),
        call.monitor());
  }

  @Override
  public Parser read(ModelReader file) throws IOException {
    return LexicalParser.read(name, model, file);
  }
}
