package org.espalier.workflows.internal;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** This copy of Espalier, as its launcher describes it. */
public final class Build {
  public static final String VERSION = "0.1.0";

  private Build() {}

  /** The version, and the commit if it is known. */
  public static String id() {
    String commit = System.getProperty("espalier.commit", "");
    return commit.isEmpty() ? VERSION : VERSION + "+" + commit;
  }

  /** The running code's jars and folders, as absolute paths. */
  public static List<Path> classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath())
        .filter(Files::exists)
        .toList();
  }

  /** The same, as Java's {@code -cp} takes it. */
  public static String classPathText() {
    return String.join(File.pathSeparator, classPath().stream().map(Path::toString).toList());
  }

  /** The arguments that start this program again, as it was started. */
  public static List<String> command() {
    return Boolean.getBoolean("espalier.launched")
        ? List.of(home().resolve("espalier").toString())
        : javaCommand(ManagementFactory.getRuntimeMXBean().getInputArguments());
  }

  /** The arguments that start this program in this Java, with the given options. */
  public static List<String> javaCommand(List<String> options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", classPathText(), Build.class.getPackageName() + ".cli.Main"));
    return command;
  }

  /**
   * What starts this program on a worker. It is not the launcher, which would rebuild under a run
   * when a source is edited.
   */
  public static List<String> workerCommand() {
    return javaCommand(
        List.of(
            "@" + javaOptions(), "-Despalier.commit=" + System.getProperty("espalier.commit", "")));
  }

  /** The file of Java's flags. */
  public static Path javaOptions() {
    return home().resolve("config/java.options").toAbsolutePath();
  }

  /** The folder that holds the launcher and {@code experiments}. */
  public static Path home() {
    return Path.of(System.getProperty("espalier.home", ""));
  }
}
