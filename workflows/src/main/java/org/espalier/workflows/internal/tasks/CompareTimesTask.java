package org.espalier.workflows.internal.tasks;

import static org.espalier.workflows.internal.tasks.TimeTask.CPU;
import static org.espalier.workflows.internal.tasks.TimeTask.DISK;
import static org.espalier.workflows.internal.tasks.TimeTask.MEGABYTES;
import static org.espalier.workflows.internal.tasks.TimeTask.WALL;
import static org.espalier.workflows.internal.tasks.TimeTask.WRITTEN;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Json;

/** The task {@code compare-times}. */
public final class CompareTimesTask implements Task {
  private static final Input TIMES = Input.of("times", "The metrics of a timed step.").many();
  private static final Input BASELINE = Input.of("baseline", "Likewise, to divide by.").many();
  private static final Score RATIO = ratio("ratio", "CPU time over the baseline's.");
  private static final Score WALL_RATIO = ratio("wall-ratio", "Likewise, of the time that passed.");
  private static final Score MEMORY_RATIO = ratio("memory-ratio", "Likewise, of peak memory.");
  private static final Score DISK_RATIO =
      ratio("disk-ratio", "Likewise, of peak disk; 0 if the baseline wrote nothing.");

  private record Cost(double cpu, double wall, double megabytes, double written, double disk) {}

  @Override
  public Declaration declaration() {
    return new Declaration(
        "compare-times",
        1,
        "Adds up steps of the task 'time', and divides them by others.",
        List.of(
            TIMES,
            BASELINE,
            CPU,
            WALL,
            MEGABYTES,
            WRITTEN,
            DISK,
            RATIO,
            WALL_RATIO,
            MEMORY_RATIO,
            DISK_RATIO));
  }

  @Override
  public void run(Call call) throws IOException {
    Cost cost = total(call.all(TIMES));
    Cost baseline = total(call.all(BASELINE));
    call.set(CPU, cost.cpu());
    call.set(WALL, cost.wall());
    call.set(MEGABYTES, cost.megabytes());
    call.set(WRITTEN, cost.written());
    call.set(DISK, cost.disk());
    call.set(RATIO, cost.cpu() / baseline.cpu());
    call.set(WALL_RATIO, cost.wall() / baseline.wall());
    // A program may end before its memory is first looked at.
    call.set(MEMORY_RATIO, cost.megabytes() / Math.max(1, baseline.megabytes()));
    call.set(DISK_RATIO, baseline.disk() > 0 ? cost.disk() / baseline.disk() : 0);
  }

  private static Score ratio(String name, String meaning) {
    return Score.of(name, meaning).lowerIsBetter();
  }

  private static Cost total(List<InputFile> files) throws IOException {
    Cost sum = new Cost(0, 0, 0, 0, 0);
    for (InputFile file : files) {
      Cost step = read(file);
      sum =
          new Cost(
              sum.cpu() + step.cpu(),
              sum.wall() + step.wall(),
              Math.max(sum.megabytes(), step.megabytes()),
              sum.written() + step.written(),
              Math.max(sum.disk(), step.disk()));
    }
    return sum;
  }

  private static Cost read(InputFile file) throws IOException {
    Cost cost;
    try {
      JsonNode scores = Json.read(file.path(), JsonNode.class).path("scores");
      cost =
          new Cost(
              scores.path(CPU.name()).asDouble(),
              scores.path(WALL.name()).asDouble(),
              scores.path(MEGABYTES.name()).asDouble(),
              scores.path(WRITTEN.name()).asDouble(),
              scores.path(DISK.name()).asDouble());
    } catch (JsonProcessingException e) {
      cost = new Cost(0, 0, 0, 0, 0);
    }
    if (cost.cpu() <= 0 || cost.wall() <= 0) {
      throw InputException.in(
          file.name(), "This holds no times.", "Give $STEP.metrics of a step of the task 'time'.");
    }
    return cost;
  }
}
