package org.espalier.workflows.internal.container;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.ChildProcess;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.spec.Profile;

/** The image of the running code. Its tag is a hash of its contents, so it is never stale. */
public final class Image {
  private static final int TAG_LENGTH = 12;

  private Image() {}

  /** The name of the image to use, which the engine holds afterwards. */
  @SuppressWarnings("try") // The lock is only held.
  public static String provide(
      Profile.Image wanted, Engine engine, Map<String, String> environment, Terminal terminal)
      throws IOException, InterruptedException {
    if (wanted.name().isPresent()) {
      String name = wanted.name().get();
      if (!engine.has(name)) {
        throw new InputException(
            engine.name() + " has no image '" + name + "'.",
            "Get it with '" + engine.name() + " pull', or remove its name from the profile.");
      }
      return name;
    }
    Path docker = Build.home().resolve("docker").toAbsolutePath();
    Path script = docker.resolve("build-image");
    String base = wanted.base().orElse("scratch");
    List<Path> contents = new ArrayList<>(Build.classPath());
    contents.addAll(List.of(script, docker.resolve("pom.xml"), Build.javaOptions()));
    String name = "localhost/espalier:" + tag(contents, base + " " + Runtime.version());
    if (engine.has(name)) {
      return name;
    }
    terminal.say("Building the image " + name + "...");
    Path folder = Files.createDirectories(docker.resolve("target"));
    Map<String, String> variables = new HashMap<>(environment);
    variables.put("JAVA_HOME", System.getProperty("java.home"));
    try (FileChannel turn =
            FileChannel.open(
                folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        var lock = turn.lock()) {
      new ChildProcess(
              List.of(
                  script.toString(),
                  "--name",
                  name,
                  "--base",
                  base,
                  "--classpath",
                  Build.classPathText()),
              variables)
          .output("The image could not be built");
      engine.load(folder.resolve("espalier.tar"));
    }
    return name;
  }

  /** A hash of files and folders, which does not depend on their places or times. */
  static String tag(List<Path> contents, String runtime) throws IOException {
    StringBuilder listing = new StringBuilder(runtime);
    for (Path entry : contents) {
      try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          listing.append('\n').append(Checksums.of(file)).append(entry.relativize(file));
        }
      }
    }
    return Checksums.of(listing.toString()).substring(0, TAG_LENGTH);
  }
}
