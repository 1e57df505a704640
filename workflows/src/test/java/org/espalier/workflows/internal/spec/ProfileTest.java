package org.espalier.workflows.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.Declaration;
import org.espalier.api.Monitor;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.run.InProcess;
import org.espalier.workflows.internal.run.StepRunner;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public, so that its executor can be loaded. */
public class ProfileTest {
  private static final String SPEC =
      "steps: {loud: {task: shout, source: a.txt}, louder: {task: shout, source: $loud.file}}";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
    shell.file("a.txt", "one\ntwo\nthree\n");
  }

  private Shell.Exit run(String profile, String place) {
    Path file = shell.file("profile.yaml", "version: 1\n" + profile);
    return shell.run(SPEC, "--profile", file, "--on", place);
  }

  @Test
  void shardsAreGivenByStepAndAnUnknownStepIsAWarning() throws IOException {
    assertThat(run("shards: {loud: 2, loudr: 3}", "local").err())
        .contains("warning: The profile splits 'loudr'");
    assertThat(shell.steps().keySet())
        .containsExactly("loud[shard 1 of 2]", "loud[shard 2 of 2]", "loud", "louder");
    assertThat(shell.output("louder", "file")).hasContent("ONE\nTWO\nTHREE\n");
  }

  @Test
  void aStepGetsTheThreadsThatItDeclaresUnlessTheProfileSaysOtherwise() {
    List<Integer> threads = new ArrayList<>();
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("look", 1, "Counts its threads."),
                    call -> threads.add(call.workers().threads()))));
    for (String resources : List.of("{b: {threads: 3}}", "{a: {threads: 3}}")) {
      Path profile =
          shell.file("profile.yaml", "{version: 1, threads: 8, resources: " + resources + "}");
      String said =
          shell.run("steps: {a: {task: look}}", "--profile", profile, "--redo", "a").err();
      assertThat(said.contains("gives resources to 'b'")).isEqualTo(threads.size() == 1);
    }
    assertThat(threads).containsExactly(1, 3);
  }

  @Test
  void aProcessOfItsOwnGetsTheHeapThatItsTaskNeedsForItsInputs() throws IOException {
    Files.write(folder.resolve("large"), new byte[8 << 20]);
    String spec = "steps: {a: {task: shout, source: %s}}";
    List<Integer> heaps = new ArrayList<>();
    for (String given : List.of("a.txt {}", "large {}", "large {a: {memory: 3g}}")) {
      String[] parts = given.split(" ", 2);
      Path file = shell.file("spec.yaml", "version: 1\n" + spec.formatted(parts[0]));
      Step step =
          Json.parse(shell.command("plan", file, "--json").out(), Plan.class).steps().get(0);
      Profile profile =
          Profile.read(shell.file("profile.yaml", "version: 1\nresources: " + parts[1]));
      Execution how =
          new Execution(
              Toys.catalogue(),
              new Terminal(System.out, System.err, 0),
              Map.of(),
              profile,
              Optional.empty(),
              false);
      heaps.add(how.heap(step, shell.store(), 100));
      assertThat(how.heap(step, shell.store(), 50_000))
          .isEqualTo(given.contains("3g") ? 3072 : 50_000);
    }
    assertThat(heaps).containsExactly(200, 280, 3072);
  }

  @Test
  void anExecutorIsFoundInAJar() throws IOException {
    assertThat(run("", "one-by-one").status()).isZero();
    assertThat(shell.output("louder", "file")).hasContent("ONE\nTWO\nTHREE\n");
    assertThat(run("", "one-by-on").err()).contains("no executor", "one-by-one");
  }

  /** An executor from outside, as small as one can be. */
  public static final class OneByOne implements Executor {
    @Override
    public String name() {
      return "one-by-one";
    }

    @Override
    public void execute(Execution how, Plan plan, Store store, RunRecord run, Survey before)
        throws IOException, InterruptedException {
      StepRunner runner =
          new StepRunner(store, run.id(), how.catalogue(), new InProcess(how.catalogue()));
      for (Step step : plan.steps()) {
        runner.run(step, 1, Monitor.SILENT);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          shard: 2                                             | 'shards'
          shards: 0                                            | shards
          resources: {loud: {memory: 8}}                       | like 8g
          resources: {loud: {cores: 8}}                        | threads
          image: {name: a, base: b}                            | Keep one of
          image: {name: --privileged}                          | is no value for 'name'
          image: {user: me}                                    | 1000:1000
          airflow: {steps: podman}                             | need the engine's socket
          airflow: {socket: 'unix:///s'}                       | has no use with 'steps: process'
          airflow: {heap: 8 GB}                                | like 8g
          airflow: {url: 'http://127.0.0.1:1'}                 | 'dags'
          airflow: {url: '127.0.0.1:1', dags: .}               | not the address of a server
          airflow: {url: 'http://me:s3cret@127.0.0.1', dags: .} | may not hold a login
          """)
  void aFaultHasItsPlaceAndItsRemedy(String profile, String message) {
    Shell.Exit exit = run(profile, "local");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).contains("profile.yaml:2:", message).doesNotContain("s3cret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          shards: 2                                          | Airflow is not running
          airflow: {url: 'http://127.0.0.1:1', dags: absent} | A DAG cannot be written here
          airflow: {url: 'http://127.0.0.1:1', dags: .}      | There is no login
          """)
  void anAirflowThatCannotBeUsedIsFoundBeforeTheRunStarts(String profile, String message) {
    Shell.Exit exit = run(profile, "airflow");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).contains(message);
    assertThat(folder.resolve("work")).doesNotExist();
  }

  @Test
  void theProfileOfComposeNamesItsDagFolder() {
    Path docker = Build.home().resolve("docker");
    assertThat(Profile.read(docker.resolve("profile.yaml")).airflow().site().orElseThrow().dags())
        .isEqualTo(docker.resolve("dags"));
  }
}
