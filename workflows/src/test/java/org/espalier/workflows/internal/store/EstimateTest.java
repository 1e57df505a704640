package org.espalier.workflows.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.espalier.api.Catalogue;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimateTest {
  private static final String SPEC =
      """
      vars: {times: 1}
      steps:
        loud: {task: shout, source: data.txt}
        more: {task: write, before: $loud.file, text: x, times: $times}
        last: {task: shout, source: $more.file}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
  }

  private void data(int megabytes) {
    shell.file("data.txt", ("a".repeat(999) + "\n").repeat(1000 * megabytes));
  }

  /** Runs the spec, and makes each step's manifest say that it took so long. */
  private void runTaking(int megabytes, int seconds) throws IOException {
    data(megabytes);
    shell.run(SPEC);
    for (Step step : shell.steps().values()) {
      Path file = shell.store().folder(step.key()).resolve(Store.MANIFEST);
      ObjectNode json = (ObjectNode) Json.parse(Files.readString(file));
      Files.writeString(
          file, json.put("cpuSeconds", seconds).put("wallSeconds", seconds).toString());
    }
  }

  private String plan(int megabytes, String... options) {
    data(megabytes);
    Path spec = shell.file("spec.yaml", "version: 1\n" + SPEC);
    return shell
        .command(Stream.concat(Stream.of("plan", spec), Stream.of(options)).toArray())
        .out();
  }

  @Test
  void anEmptyStoreGivesNoEstimate() {
    assertThat(plan(1)).contains("There is no estimate").doesNotContain("about");
  }

  @Test
  void oneEarlierRunIsScaledByTheSizeOfTheData() throws IOException {
    runTaking(1, 2);
    assertThat(plan(10))
        .contains(
            "(about 20 s, 10.0 MB)",
            "1 min 00 s of CPU time, 295 MB of heap",
            "and 30.0 MB of disk");
  }

  @Test
  void twoEarlierSizesTellTheFixedCost() throws IOException {
    runTaking(1, 5);
    runTaking(3, 7);
    assertThat(plan(10)).contains("42 s of CPU time");
  }

  @Test
  void otherParametersGiveATimeButNoSizeSoTheEstimateEndsThere() throws IOException {
    runTaking(1, 2);
    assertThat(plan(2, "--set", "times=9"))
        .contains("8.0 s of CPU time", "at least 2.0 MB of disk", "leaves out 1 of the steps");
  }

  @Test
  void oneProgramIsNoBasisForAnother() {
    Shell real = new Shell(folder, Catalogue.load());
    real.run("steps: {a: {task: command, command: echo a}}");
    Path spec = real.file("spec.yaml", "version: 1\nsteps: {b: {task: command, command: date}}");
    assertThat(real.command("plan", spec).out()).contains("There is no estimate");
  }

  @Test
  void theTimeLeftIsSharedByTheCoresAndFallsAsStepsRun() throws IOException {
    runTaking(1, 2);
    Plan plan = Json.parse(plan(10, "--json"), Plan.class).sharded(step -> 2);
    Store store = shell.store();
    Estimate estimate =
        new Estimate(
            plan, plan.steps(), store, new History(store, Toys.catalogue()), Toys.catalogue());
    assertThat(estimate.timeLeft(2, Map.of())).isEqualTo("about 30 s left");
    assertThat(estimate.timeLeft(2, Map.of(plan.steps().get(0).key(), 4.0)))
        .isEqualTo("about 28 s left");
  }
}
