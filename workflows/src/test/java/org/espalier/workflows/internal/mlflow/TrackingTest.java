package org.espalier.workflows.internal.mlflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.espalier.testkit.Bench;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.mlflow.FaultyProxy.Fault;
import org.espalier.workflows.internal.store.RunRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens when there is no working server; {@link MlflowIT} has the real one. */
@Timeout(120)
class TrackingTest {
  private static final String SECRET = "hunter2-secret";

  @TempDir Path folder;
  private Shell shell;
  private Path spec;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Sweep.catalogue());
    shell.set("MLFLOW_HTTP_REQUEST_TIMEOUT", "100");
    spec = Sweep.write(shell, "sweep", "salt");
  }

  /** Runs the sweep, which must succeed with one warning and leave the secret nowhere. */
  private String warning() throws IOException {
    Shell.Exit exit = shell.run(spec);
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(exit.out() + exit.err()).doesNotContain(SECRET);
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile).map(Bench::text))
          .noneMatch(text -> text.contains(SECRET));
    }
    List<String> warnings = exit.err().lines().filter(line -> line.startsWith("warning")).toList();
    assertThat(warnings).singleElement().asString().contains("espalier sync");
    return warnings.get(0);
  }

  @Test
  void withNoServerARunSaysNothingOfMlflowAndSyncSaysHowToGetOne() {
    assertThat(shell.run(spec).err()).doesNotContain("MLflow");
    Shell.Exit sync = shell.command("sync");
    assertThat(sync.status()).isEqualTo(2);
    assertThat(sync.err()).contains("MLFLOW_TRACKING_URI", "espalier services up");
  }

  @Test
  void aDeadServerCostsOneWarningAndFailsOnlySync() throws IOException {
    try (FaultyProxy gone = new FaultyProxy(null, Fault.SILENCE)) {
      shell.set("MLFLOW_TRACKING_URI", gone.address().replace("//", "//me:" + SECRET + "@"));
    }
    assertThat(warning()).contains("Nothing listens there");
    assertThat(shell.command("sync").status()).isEqualTo(1);
  }

  @Test
  void aSilentServerIsGivenUpAfterOneRequest() throws IOException {
    try (FaultyProxy silent = new FaultyProxy(null, Fault.SILENCE)) {
      shell.set("MLFLOW_TRACKING_URI", silent.address());
      shell.set("MLFLOW_HTTP_REQUEST_TIMEOUT", "1");
      assertThat(warning()).contains("no answer in 1.0 s");
      // On a slow machine, the run lasts long enough for one more while it goes.
      assertThat(silent.requests).hasSizeLessThan(3);
    }
  }

  @ParameterizedTest
  @CsvSource({"MLFLOW_TRACKING_TOKEN, Bearer ***", "MLFLOW_TRACKING_PASSWORD, Basic ***"})
  void credentialsAreSentButNeverShown(String variable, String shown) throws IOException {
    try (FaultyProxy echo = new FaultyProxy(null, Fault.ECHO)) {
      shell.set("MLFLOW_TRACKING_URI", echo.address());
      shell.set("MLFLOW_TRACKING_USERNAME", "me");
      shell.set(variable, SECRET);
      assertThat(warning()).contains("It answered 500: Cannot use " + shown + ".");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file:./mlruns",
        "postgresql://me:" + SECRET + "@127.0.0.1/db",
        "http://a b:" + SECRET
      })
  void anAddressThatIsNoServersIsNotRepeated(String address) throws IOException {
    shell.set("MLFLOW_TRACKING_URI", address);
    assertThat(warning()).contains("MLFLOW_TRACKING_URI is not the http");
  }

  @Test
  void aServerThatAnswersEachRequestSlowlyRunsOutOfTheTotal() {
    Watchdog watchdog = new Watchdog(Watchdog.ENDLESS, Duration.ofMillis(50));
    assertThatThrownBy(
            () -> {
              for (int request = 0; request < 100; request++) {
                watchdog.await(() -> new CountDownLatch(1).await(10, TimeUnit.MILLISECONDS));
              }
            })
        .hasMessageContaining("that a run waits");
  }

  @ParameterizedTest
  @CsvSource({"models:/a/1, There is no MLflow server", "models:/a, Write models:/NAME/VERSION"})
  void aModelThatCannotBeFetchedIsAFaultAtItsPlace(String model, String message) {
    Shell.Exit exit = shell.run("steps: {loud: {task: shout, source: '" + model + "'}}");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).contains("spec.yaml:2:", message);
  }

  @Test
  void keysThatMlflowWouldRefuseAreMadeLegalAndKeptApart() {
    Map<String, Integer> values = new LinkedHashMap<>();
    Stream.of("BLEU+1", "BLEU*1", "../a//", "語 順", "x".repeat(300))
        .forEach(name -> Keys.put(values, name, 0));
    assertThat(values.keySet())
        .containsExactly("BLEU_1", "BLEU_1 2", "_../a/_/_", "語 順", "x".repeat(237) + "...");
  }

  @Test
  void stepsOfOneNameInARowAreToldApartByTheirAxes() throws IOException {
    shell.run(
        """
        axes: {seed: [a, bbb], times: [10]}
        steps: {made: {task: write, text: $seed, times: $times}}
        tables: {t: {rows: [times], mean-over: [seed], columns: {Size: $made.size}}}
        """);
    Entry row = new Layout(shell.store(), RunRecord.find(shell.store(), null)).children().get(0);
    assertThat(row.metrics)
        .containsOnlyKeys(
            "Size", "spread/Size", "steps/made seed a size", "steps/made seed bbb size")
        .containsEntry("steps/made seed bbb size", Map.of(0, 30.0));
  }

  @Test
  void aRowsOwnStepHasTheSameKeyInEveryRow() throws IOException {
    shell.run(
        """
        axes: {word: [a, bb, ccc]}
        steps: {made: {task: write, text: $word}}
        tables: {t: {rows: [word], columns: {Own: $made.size, First: $made.size@word=a}}}
        """);
    List<Entry> rows = new Layout(shell.store(), RunRecord.find(shell.store(), null)).children();
    assertThat(rows).hasSize(3).allMatch(row -> row.metrics.containsKey("steps/made size"));
    assertThat(rows.get(2).metrics)
        .containsOnlyKeys("Own", "First", "steps/made size", "steps/made word a size");
  }
}
