package org.espalier.system.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.espalier.api.Call;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.corpus.Bundle;
import org.espalier.corpus.Text;

/** The page that says what a system is, what it was made from, and how good it is. */
final class Card {
  static final Parameter<String> DATA =
      Parameter.text("data", "For the card: what it was trained on.").optional();
  static final Parameter<String> LICENCES =
      Parameter.text("licences", "For the card: the licences of that data.").optional();

  private static final String UNKNOWN = "Not stated.";

  private Card() {}

  static String of(
      Pipeline pipeline,
      Set<Bundle.Part> parts,
      Map<String, String> settings,
      List<InputFile> scores,
      Call call) {
    if (call.find(LICENCES).isEmpty()) {
      call.monitor()
          .warn("The card names no licences. Add 'licences' before you hand the system on.");
    }
    List<String> measured = scores.stream().map(Card::score).toList();
    return """
    # Translation from %s to %s

    This system was made with Espalier. It takes raw text, a sentence to a line:

        espalier translate --system FOLDER --text FILE

    Its parts are: %s.

    Its settings are: %s.

    ## Data

    %s

    ## Licences

    %s

    ## Scores

    %s
    """
        .formatted(
            name(pipeline.sourceLanguage()),
            name(pipeline.targetLanguage()),
            String.join(", ", parts.stream().map(Bundle.Part::id).toList()),
            plain(
                String.join(
                    ", ",
                    settings.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .toList())),
            call.find(DATA).map(Card::plain).orElse(UNKNOWN),
            call.find(LICENCES).map(Card::plain).orElse(UNKNOWN),
            measured.isEmpty() ? UNKNOWN : String.join("\n", measured));
  }

  private static String name(String language) {
    return Locale.forLanguageTag(language).getDisplayLanguage(Locale.ENGLISH);
  }

  private static String score(InputFile file) {
    try {
      JsonNode json = new ObjectMapper().readTree(String.join("\n", Text.lines(file).toList()));
      JsonNode score = json.findPath("score");
      if (score.isNumber() && json.findPath("signature").isTextual()) {
        return "- "
            + Text.number(score.asDouble(), 2)
            + " by "
            + plain(json.findPath("signature").asText());
      }
    } catch (JsonProcessingException e) {
      // The error below says what is wanted.
    }
    throw InputException.in(
        file.name(),
        "Expected a score and its signature in JSON.",
        "Give the output of 'evaluate --json'.");
  }

  /** A user's text stays text in Markdown. */
  private static String plain(String text) {
    return text.replaceAll("[\\\\`*_<>\\[\\]#&]", "\\\\$0");
  }
}
