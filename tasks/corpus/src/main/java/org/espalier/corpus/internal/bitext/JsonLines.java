package org.espalier.corpus.internal.bitext;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.Text;

/** An object on each line, with the two sides as its own fields or as those of an object in it. */
final class JsonLines {
  private JsonLines() {}

  static void read(InputFile file, Pairs pairs) {
    ObjectMapper json = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    try (Cursor<String> lines = Text.lines(file).open()) {
      for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
        try {
          if (!line.get().isBlank()) {
            add(json.readTree(line.get()), pairs, file, lines.line());
          }
        } catch (JsonProcessingException e) {
          throw InputException.at(
              file.name(),
              lines.line(),
              "This is not one whole JSON object.",
              "Put each pair's object on a line of its own.");
        }
      }
    }
  }

  private static void add(JsonNode object, Pairs pairs, InputFile file, long line) {
    List<String> names = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    // The inner fields come first, as an outer "source" often names the corpus.
    List<JsonNode> objects = new ArrayList<>(object.valueStream().toList());
    objects.add(object);
    for (JsonNode holder : objects) {
      for (Map.Entry<String, JsonNode> field : holder.properties()) {
        if (field.getValue().isValueNode()) {
          names.add(field.getKey());
          texts.add(field.getValue().isNull() ? "" : field.getValue().asText());
        }
      }
    }
    int source = pairs.source.among(names);
    int target = pairs.target.among(names);
    if (source < 0 || target < 0 || source == target) {
      throw pairs.lacking(file, line, "field", names);
    }
    if ((texts.get(source) + texts.get(target))
        .codePoints()
        .anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
      throw InputException.at(
          file.name(),
          line,
          "An escape here stands for no character of text.",
          "Mend or remove it.");
    }
    pairs.add(texts.get(source), texts.get(target), "");
  }
}
