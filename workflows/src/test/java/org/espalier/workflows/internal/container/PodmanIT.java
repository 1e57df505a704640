package org.espalier.workflows.internal.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.ChildProcess;
import org.espalier.workflows.internal.Program;
import org.espalier.workflows.internal.PythonProgram;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PodmanIT {
  private static final String ENDLESS = "steps: {held: {task: gate, source: lines.txt, hold: /}}";

  @TempDir private static Path folder;
  private static Podman podman;
  private static Program first;
  private static String image;

  private final Program program = new Program(folder, podman.environment());

  PodmanIT() throws IOException {
    program.file("lines.txt", "one\ntwo\n");
  }

  @BeforeAll
  static void theFirstRunBuildsTheImage() throws Exception {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.keySet().removeIf(name -> name.startsWith("MLFLOW_"));
    environment.put("ESPALIER_SERVICES", folder.resolve("no services").toString());
    podman = new Podman(environment);
    first = new Program(folder, podman.environment());
    assertThat(first.sweep("", "--on", "podman").exits(0)).contains("Building the image");
    image = podman.ask("images", "--format", "{{.Repository}}:{{.Tag}}");
  }

  @AfterAll
  static void removePodman() throws Exception {
    podman.close();
  }

  @Test
  void aSweepGivesTheSameBytesAsLocallyShardedOrNot() throws Exception {
    Map<String, String> expected = Program.localSweep(folder, podman.environment());
    assertThat(first.products()).isEqualTo(expected);

    assertThat(program.sweep("shards: 2", "--on", "podman").exits(0))
        .contains("parsed[text=" + Program.LABEL + ", shard 2 of 2]")
        .doesNotContain("Building the image");
    assertThat(program.products()).isEqualTo(expected);

    Program local = new Program(folder, podman.environment());
    assertThat(local.sweep("shards: {parsed: 3}").exits(0)).contains("shard 3 of 3");
    assertThat(local.products()).isEqualTo(expected);
    assertThat(local.sweep("", "--on", "podman").exits(0)).contains("0 ran, 7 reused");
  }

  @Test
  void aBuildFromNothingGivesTheSameImage() throws Exception {
    Path elsewhere = folder.resolve("another place");
    new ChildProcess(
            List.of(
                Build.home().resolve("docker/build-image").toString(),
                "--folder",
                elsewhere.toString(),
                "--classpath",
                program.classPath()),
            podman.environment())
        .output("The build failed");
    assertThat(elsewhere.resolve("jib-image.id"))
        .hasContent("sha256:" + podman.ask("inspect", "--format", "{{.Id}}", image));
  }

  @Test
  void theImageHasEveryTaskAndIsNotRootByItself() throws Exception {
    assertThat(podman.ask("inspect", "--format", "{{.Config.User}}", image))
        .isEqualTo("65532:65532");
    assertThat(podman.ask("run", "--rm", "--pull=never", "--network=none", image, "--help"))
        .contains("train-parser")
        .isEqualTo(program.start("--help").exits(0).strip());
  }

  @Test
  void theImageHasEveryJavaModuleThatTheTasksUse() throws Exception {
    List<String> arguments =
        new ArrayList<>(List.of("--print-module-deps", "--ignore-missing-deps"));
    Stream.of(program.classPath().split(File.pathSeparator))
        .filter(entry -> entry.matches(".*(/classes|/espalier-[^/]*jar)"))
        .forEach(arguments::add);
    StringWriter used = new StringWriter();
    PrintWriter out = new PrintWriter(used, true);
    ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments.toArray(String[]::new));

    String modules =
        podman.ask(
            "run",
            "--rm",
            "--network=none",
            "--entrypoint=/opt/java/bin/java",
            image,
            "--list-modules");
    assertThat(modules.lines().map(line -> line.replaceFirst("@.*", "")))
        .contains(used.toString().strip().split(","));
  }

  @Test
  void aStepIsConfinedAndItsFilesAreTheUsers() throws Exception {
    program
        .run("steps: {seen: {task: surroundings, source: lines.txt}}", "", "--on", "podman")
        .exits(0);
    assertThat(program.output("seen")).hasContent(Program.CONFINED);
    assertThat(Engine.ownerOf(program.output("seen"))).isEqualTo(Engine.ownerOf(folder));
  }

  @Test
  void aProgramWithPythonPackagesGetsThemAndItsHelper() throws Exception {
    PythonProgram.assertRuns(program, "--on", "podman");
  }

  @Test
  void aProgramRunsInTheImageThatItNames() throws Exception {
    program.file("options", "--list-modules\n");
    String spec =
        "steps: {inside: {task: command, image: '%s', command: [/opt/java/bin/java, '@{1}', %s],"
            + " files: options}}";
    for (String executor : List.of("local", "podman")) {
      program.run(spec.formatted(image, executor), "", "--on", executor).exits(0);
      assertThat(program.output("inside"))
          .content()
          .contains("java.base@")
          .doesNotContain("jdk.jdi");
    }
    assertThat(podman.ask("ps", "--all", "--quiet")).isEmpty();
  }

  @Test
  void aFaultNamesTheFileAsTheUserKnowsIt() throws Exception {
    Path bad = program.file("bad.conllu", "1\tcats\t_\tNOUN\tNNS\t_\t7\troot\t_\t_\n\n");
    assertThat(
            program
                .run(
                    "steps: {trained: {task: train-parser, type: arc-eager, treebank: bad.conllu}}",
                    "",
                    "--on",
                    "podman")
                .exits(2))
        .contains("error: trained: " + bad + ":1:");
  }

  @Test
  void aNamedImageIsNeitherBuiltNorPulled() throws Exception {
    assertThat(program.run(ENDLESS, "image: {name: localhost/absent}", "--on", "podman").exits(2))
        .contains("podman has no image 'localhost/absent'");
  }

  @Test
  void stoppingTheRunRemovesItsContainers() throws Exception {
    Program.Running run = startEndlessStep();
    // Java treats this signal as it does Ctrl-C, which a process in the background ignores.
    run.process().destroy();
    assertThat(run.exits(143)).contains("Stopped.").doesNotContain("FAILED", "error", "Exception");
    assertThat(podman.ask("ps", "--all", "--quiet")).isEmpty();
    assertThat(program.store().failure(program.step("held").key())).isEmpty();
  }

  @Test
  void containersEndEvenIfTheRunIsKilledOutright() throws Exception {
    startEndlessStep().process().destroyForcibly();
    Program.await(() -> podman.ask("ps", "--all", "--quiet").isEmpty());
  }

  private Program.Running startEndlessStep() throws Exception {
    Program.Running run = program.run(ENDLESS, "", "--on", "podman");
    run.await(() -> run.output().contains("held: warning: held in process 1\n"));
    assertThat(podman.ask("ps", "--quiet")).hasLineCount(1);
    return run;
  }
}
