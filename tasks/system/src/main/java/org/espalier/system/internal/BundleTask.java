package org.espalier.system.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.corpus.Bundle;
import org.espalier.corpus.Bundle.Part;
import org.espalier.parse.Parsers;
import org.espalier.parse.convert.Converter;
import org.espalier.reorder.Rules;
import org.espalier.translate.DecoderType;
import org.espalier.translate.Weights;

/** The task {@code bundle}. */
public final class BundleTask implements Task {
  private static final List<Input> PARTS =
      List.of(
          Input.of(Part.TOKENIZER.id(), "The source's model from train-tokenizer."),
          Input.of(Part.PARSER.id(), "A parser of the source, for rules or for the decoder forest.")
              .choosing(Parsers.CODE)
              .optional(),
          Converter.INPUT,
          Rules.INPUT.optional(),
          Input.of(Part.TABLE.id(), "A phrase table or a rule table."),
          DecoderType.LANGUAGE_MODEL,
          Input.of(Part.WEIGHTS.id(), "Weights from tune. The system searches as they were tuned."),
          Input.of(
                  Part.RECASER.id(),
                  "A model from train-recaser, if the target side is in lower case.")
              .optional(),
          Input.of(Part.DETOKENIZER.id(), "The target's model from train-tokenizer."));
  private static final Input SCORES =
      Input.of("scores", "For the card: a step's metrics, or the output of 'evaluate --json'.")
          .optional()
          .many();
  private static final Output SYSTEM =
      Output.model(
          "system", "A zip file. As a command it writes a folder, unless the name ends in .zip.");

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(PARTS);
    fields.addAll(
        List.of(
            Pipeline.DECODER,
            Pipeline.LOWERCASE,
            Pipeline.FOREST_SIZE,
            Card.DATA,
            Card.LICENCES,
            SCORES,
            SYSTEM));
    return new Declaration(
        "bundle",
        1,
        "Packs all parts of a translation system into one folder, with a card.",
        fields);
  }

  @Override
  public boolean writesFolder() {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(1024, sizes.total() / 10);
  }

  @Override
  public void run(Call call) throws IOException {
    Map<Part, InputFile> parts = new TreeMap<>();
    for (Input input : PARTS) {
      call.find(input)
          .ifPresent(file -> parts.put(Part.valueOf(input.name().toUpperCase(Locale.ROOT)), file));
    }
    boolean fromTrees = call.get(Pipeline.DECODER) == Pipeline.Kind.FOREST;
    if (fromTrees && parts.containsKey(Part.RULES)) {
      throw new InputException("The decoder forest reorders by itself.", "Leave out 'rules'.");
    }
    if ((fromTrees || parts.containsKey(Part.RULES)) && !parts.containsKey(Part.PARSER)) {
      throw new InputException("This system needs trees, but has no parser.", "Add 'parser'.");
    }
    Map<String, String> settings =
        new TreeMap<>(Weights.tunedWith(requireNonNull(parts.get(Part.WEIGHTS))));
    for (Parameter<?> parameter :
        List.of(Pipeline.DECODER, Pipeline.LOWERCASE, Pipeline.FOREST_SIZE)) {
      settings.put(
          parameter.name(), requireNonNull(call.settings().values().get(parameter.name())));
    }
    Bundle bundle = new Bundle("the new system", parts, settings);
    Pipeline pipeline = new Pipeline(bundle, call.scratch());
    // A part that does not fit the others fails here, and not when someone else first uses it.
    requireNonNull(pipeline.session().apply("a"));
    bundle.write(
        call.path(SYSTEM), Card.of(pipeline, parts.keySet(), settings, call.all(SCORES), call));
  }
}
