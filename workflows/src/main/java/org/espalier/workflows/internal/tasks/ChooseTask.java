package org.espalier.workflows.internal.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Json;

/** The task {@code choose}, which a spec's {@code best} compiles to. */
public final class ChooseTask implements Task {
  private static final Input CANDIDATES =
      Input.of("candidates", "The files to choose from.").many();
  private static final Input METRICS =
      Input.of(
              "metrics",
              "For each candidate, a stored step's metrics.json; or several in a row, whose mean"
                  + " counts.")
          .many();
  private static final Parameter<String> SCORE =
      Parameter.text("score", "The score to go by.").orElse("score");
  private static final Parameter<Boolean> LOWEST =
      Parameter.flag("lowest", "The lowest score is the best.");
  public static final Output CHOSEN =
      Output.of("chosen", "A copy of the best candidate; of equals, the first.");
  private static final Score INDEX =
      Score.count("index", "Its place among the candidates, from 0.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "choose",
        1,
        "Picks the file with the best development score; in a spec, write 'best'.",
        CANDIDATES,
        METRICS,
        SCORE,
        LOWEST,
        CHOSEN,
        INDEX);
  }

  @Override
  public void run(Call call) throws IOException {
    List<InputFile> candidates = call.all(CANDIDATES);
    List<InputFile> metrics = call.all(METRICS);
    if (metrics.size() % candidates.size() != 0) {
      throw new InputException(
          "There are "
              + candidates.size()
              + " candidates, but "
              + metrics.size()
              + " files of metrics.",
          "Give the same number for each.");
    }
    int runs = metrics.size() / candidates.size();
    List<Double> merits = new ArrayList<>();
    for (int first = 0; first < metrics.size(); first += runs) {
      double sum = 0;
      for (InputFile file : metrics.subList(first, first + runs)) {
        sum += score(file, call.get(SCORE));
      }
      merits.add(call.get(LOWEST) ? -sum : sum);
    }
    int best = merits.indexOf(Collections.max(merits));
    try (OutputStream copy = Files.newOutputStream(call.path(CHOSEN))) {
      Files.copy(candidates.get(best).path(), copy);
    }
    call.set(INDEX, best);
  }

  private static double score(InputFile file, String name) throws IOException {
    JsonNode score;
    try (InputStream content = file.open()) {
      score = Json.parse(new String(content.readAllBytes(), UTF_8)).path("scores").path(name);
    } catch (JsonProcessingException e) {
      throw InputException.in(
          file.name(), "This is not JSON.", "Give a stored step's metrics.json.");
    }
    if (!score.isNumber()) {
      throw InputException.in(
          file.name(),
          "There is no score '" + name + "' here.",
          "Choose by a score that every candidate has.");
    }
    return score.doubleValue();
  }
}
