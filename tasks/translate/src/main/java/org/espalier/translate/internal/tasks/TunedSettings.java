package org.espalier.translate.internal.tasks;

import java.util.Map;
import java.util.TreeMap;
import org.espalier.api.Call;
import org.espalier.api.Field;
import org.espalier.api.InputFile;
import org.espalier.translate.DecoderType;
import org.espalier.translate.Weights;

/**
 * The search settings that weights were tuned with. They are comments in the weights file, such as
 * {@code # tuned with beam 50}, so a file may lack them.
 */
final class TunedSettings {

  private TunedSettings() {}

  /** The lines that record this call's settings, but for flags that are off. */
  static String format(Call call) {
    StringBuilder lines = new StringBuilder();
    Map<String, String> settings = of(call);
    settings.values().removeIf("false"::equals);
    settings.forEach((name, value) -> lines.append(Weights.TUNED_WITH + name + " " + value + "\n"));
    return lines.toString();
  }

  /** Warns of each setting that the file records with another value than this call's. */
  static void compare(InputFile weights, Call call) {
    Map<String, String> tuned = Weights.tunedWith(weights);
    of(call)
        .forEach(
            (name, value) -> {
              if (!tuned.getOrDefault(name, value).equals(value)) {
                call.monitor()
                    .warn(
                        "The weights were tuned with %s %s, but this search uses %s. They may suit it less well; give tune and decode the same settings."
                            .formatted(name, tuned.get(name), value));
              }
            });
  }

  /** The decoder's parameters, but for markup, which describes the input. */
  private static Map<String, String> of(Call call) {
    Map<String, String> settings = new TreeMap<>();
    for (Field field : call.get(DecoderType.CHOICE).declaration().fields()) {
      String value = call.settings().values().get(field.name());
      if (value != null && !field.equals(PhraseDecoderType.MARKUP)) {
        settings.put(field.name(), value.strip().replaceAll("\\s+", " "));
      }
    }
    return settings;
  }
}
