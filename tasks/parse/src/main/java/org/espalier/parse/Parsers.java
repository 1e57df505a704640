package org.espalier.parse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Variant;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;

/** Saves and loads parsers of every registered type. */
public final class Parsers {
  /** For an input that is a parser's model: it puts the parser type's version in a step's key. */
  public static final Input.Code CODE = new ModelCode();

  /** For an input that is a bundle, whose parser may be of any type. */
  public static final Input.Code ANY_CODE =
      new Input.Code() {
        @Override
        public List<Declaration> chosenBy(InputFile file) {
          return all();
        }

        @Override
        public List<Declaration> all() {
          return CODE.all();
        }
      };

  static final String KIND = "parser";

  private Parsers() {}

  public static void save(Parser parser, Path path) throws IOException {
    try (ModelWriter model =
        new ModelWriter(path, KIND + "/" + parser.type(), parser.formatVersion())) {
      parser.write(model);
    }
  }

  public static Parser load(InputFile file) throws IOException {
    try (ModelReader model = new ModelReader(file, KIND)) {
      List<Variant> parts = ModelCode.named(ModelCode.typeOf(model), file);
      Parser parser = ((ParserType) parts.get(0)).read(model);
      for (Variant stage : parts.subList(1, parts.size())) {
        parser = ((SecondStage) stage).read(parser, model);
      }
      return parser;
    }
  }
}
