package org.espalier.workflows.internal.airflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.container.Engine;
import org.espalier.workflows.internal.container.Image;
import org.espalier.workflows.internal.spec.Profile;
import org.jspecify.annotations.Nullable;

/**
 * How a worker starts Espalier.
 *
 * @param command the arguments that come before Espalier's own
 * @param variables added to the environment
 */
record Launcher(
    List<String> command, SortedMap<String, String> variables, @Nullable Container container) {
  /** The image, and the engine that runs it. */
  record Container(String image, String socket, String user) {}

  /**
   * Builds and loads the image, if it is needed. Files will belong to the owner of {@code folder}.
   */
  static Launcher of(
      Profile profile, Path folder, Map<String, String> environment, Terminal terminal)
      throws IOException, InterruptedException {
    Profile.Airflow airflow = profile.airflow();
    List<String> options = new ArrayList<>();
    airflow.heap().ifPresent(heap -> options.add("-Xmx" + heap));
    if (airflow.command().isEmpty() && profile.image().name().isEmpty()) {
      options.add("-Despalier.commit=" + System.getProperty("espalier.commit", ""));
    }
    SortedMap<String, String> variables = new TreeMap<>(Map.of("LC_ALL", "C.UTF-8"));
    if (airflow.steps() == Profile.Steps.PROCESS && airflow.command().isEmpty()) {
      return new Launcher(thisProgram(options), variables, null);
    }
    if (!options.isEmpty()) {
      variables.put("JAVA_TOOL_OPTIONS", String.join(" ", options));
    }
    return new Launcher(
        airflow.command(),
        variables,
        airflow.steps() == Profile.Steps.PROCESS
            ? null
            : container(profile, folder, environment, terminal));
  }

  /** Not the launcher script, which would rebuild under the run when a source is edited. */
  private static List<String> thisProgram(List<String> options) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-XX:FreqInlineSize=100",
                "-XX:InlineSmallCode=500",
                "-XX:MaxRAMPercentage=60",
                "-XX:-UsePerfData"));
    command.addAll(options);
    command.addAll(
        List.of("-cp", Build.classPathText(), "org.espalier.workflows.internal.cli.Main"));
    return command;
  }

  private static Container container(
      Profile profile, Path folder, Map<String, String> environment, Terminal terminal)
      throws IOException, InterruptedException {
    Profile.Image image = profile.image();
    String socket = profile.airflow().socket().orElseThrow();
    if (image.name().isPresent()) {
      // The workers pull it, and their engines need not be reachable from here.
      return new Container(image.name().get(), socket, image.user().orElse(Engine.ownerOf(folder)));
    }
    Engine engine =
        Engine.at(profile.airflow().steps().name().toLowerCase(Locale.ROOT), socket, environment);
    return new Container(
        Image.provide(image, engine, environment, terminal),
        socket,
        image.user().isPresent() ? image.user().get() : engine.userFor(folder));
  }
}
