package org.espalier.workflows.internal.airflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * @param java whether the command is Java itself; if not, options reach it in JAVA_TOOL_OPTIONS
 * @param options for Java, besides each step's heap
 */
record Launcher(
    List<String> command, boolean java, List<String> options, @Nullable Container container) {
  /** The image, and the engine that runs it. */
  record Container(String image, String socket, String user) {}

  /**
   * Builds and loads the image, if it is needed. Files will belong to the owner of {@code folder}.
   */
  static Launcher of(
      Profile profile, Path folder, Map<String, String> environment, Terminal terminal)
      throws IOException, InterruptedException {
    Profile.Airflow airflow = profile.airflow();
    String commit = "-Despalier.commit=" + System.getProperty("espalier.commit", "");
    boolean process = airflow.steps() == Profile.Steps.PROCESS;
    if (process && airflow.command().isEmpty()) {
      return new Launcher(Build.workerCommand(), true, List.of(), null);
    }
    return new Launcher(
        airflow.command(),
        false,
        airflow.command().isEmpty() && profile.image().name().isEmpty()
            ? List.of(commit)
            : List.of(),
        process ? null : container(profile, folder, environment, terminal));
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
