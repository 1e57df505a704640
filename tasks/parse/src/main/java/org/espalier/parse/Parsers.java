package org.espalier.parse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;

/** Saves and loads parsers of every registered type. */
public final class Parsers {
  /** For an input that is a parser's model: it puts the parser type's version in a step's key. */
  public static final Input.Code CODE = new ModelCode();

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
      return read(model.kind().substring(model.kind().indexOf('/') + 1), model, file);
    }
  }

  private static Parser read(String name, ModelReader model, InputFile file) throws IOException {
    for (SecondStage stage : ServiceLoader.load(SecondStage.class)) {
      if (name.startsWith(stage.prefix())) {
        return stage.read(read(name.substring(stage.prefix().length()), model, file), model);
      }
    }
    ParserType type = ParserType.CHOICE.variants().get(name);
    if (type == null) {
      throw InputException.in(
          file.name(),
          "This parser is of the unknown type '" + name + "'.",
          "Use a newer Espalier, or add the jar that has this type.");
    }
    return type.read(model);
  }
}
