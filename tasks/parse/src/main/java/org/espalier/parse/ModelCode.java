package org.espalier.parse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Variant;
import org.espalier.corpus.ModelReader;

/** Tells which parser type, and which second stages, a model's file runs. */
final class ModelCode implements Input.Code {
  /** The parser type and then the stages, in the order of their parts in the file. */
  static List<Variant> named(String name, InputFile file) {
    for (SecondStage stage : ServiceLoader.load(SecondStage.class)) {
      if (name.startsWith(stage.prefix())) {
        List<Variant> parts = new ArrayList<>(named(name.substring(stage.prefix().length()), file));
        parts.add(stage);
        return parts;
      }
    }
    ParserType type = ParserType.CHOICE.variants().get(name);
    if (type == null) {
      throw InputException.in(
          file.name(),
          "This parser is of the unknown type '" + name + "'.",
          "Use a newer Espalier, or add the jar that has this type.");
    }
    return List.of(type);
  }

  static String typeOf(ModelReader model) {
    return model.kind().substring(model.kind().indexOf('/') + 1);
  }

  @Override
  public List<Declaration> chosenBy(InputFile file) {
    try (ModelReader model = new ModelReader(file, Parsers.KIND)) {
      List<Variant> parts = named(typeOf(model), file);
      List<Declaration> code = new ArrayList<>(((ParserType) parts.get(0)).outsideCode(model));
      parts.forEach(part -> code.add(part.declaration()));
      return code;
    } catch (IOException | InputException e) {
      return List.of();
    }
  }

  @Override
  public List<Declaration> all() {
    List<Variant> all = new ArrayList<>(ParserType.CHOICE.variants().values());
    ServiceLoader.load(SecondStage.class).forEach(all::add);
    return all.stream().map(Variant::declaration).toList();
  }
}
