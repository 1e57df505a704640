package org.espalier.workflows.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Builds and runs the Java of the manual. An example is a block marked {@code java} and the next
 * block marked {@code console}, so a new one needs no edit here. The console's lines that begin
 * with a dollar sign run in a copy of the {@link Recorded} files, and its other lines are what they
 * must print. A class in the package {@code example} is registered under the interface that it
 * implements, in a jar that has the class's name in lower case.
 */
class WorkedExamplesTest {
  private static final Path DOCS = Path.of(System.getProperty("espalier.home"), "docs");
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(.*?)```.*?```console\n(.*?)```");
  private static final Pattern CLASS = Pattern.compile("public (?:final )?class (\\w+)");
  private static final String PROMPT = "$ ";

  /** Stands in for the launcher, which would build the project. */
  private static final String COMMANDS =
      """
      java() { "$JAVA_HOME/bin/java" -Xmx500m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 "$@"; }
      espalier() {
        java -cp "$CLASSPATH${ESPALIER_CLASSPATH:+:$ESPALIER_CLASSPATH}" \\
          org.espalier.workflows.internal.cli.Main "$@"
      }
      """;

  @TempDir Path folder;

  private record Example(String name, String source, List<String> console) {}

  static List<Named<Example>> examples() throws IOException {
    List<Named<Example>> examples = new ArrayList<>();
    for (String page : List.of("extending.md", "library.md")) {
      String text = Files.readString(DOCS.resolve(page));
      List<Example> found =
          EXAMPLE.matcher(text).results().map(at -> example(at.group(1), at.group(2))).toList();
      assertThat(found)
          .as("Each Java block of %s needs a console block", page)
          .hasSize(text.split("```java\n", -1).length - 1);
      found.forEach(example -> examples.add(Named.of(page + ": " + example.name, example)));
    }
    return examples;
  }

  private static Example example(String source, String console) {
    Matcher name = CLASS.matcher(source);
    assertThat(name.find()).as("a public class in %s", source).isTrue();
    return new Example(name.group(1), source, console.lines().toList());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleCompilesAndPrintsWhatItsPageSays(Example example) throws Exception {
    Recorded.copy(folder);
    pack(example.name, compile(example));
    String printed =
        run(example.console.stream().filter(line -> line.startsWith(PROMPT)).map(this::command));
    assertThat(printed.lines())
        .isNotEmpty()
        .containsExactlyElementsOf(
            example.console.stream().filter(line -> !line.startsWith(PROMPT)).toList());
  }

  private String command(String line) {
    return line.substring(PROMPT.length());
  }

  /** Gives the folder of classes. The use of anything deprecated is an error. */
  private Path compile(Example example) throws IOException {
    Path source = Files.writeString(folder.resolve(example.name + ".java"), example.source);
    Path classes = Files.createDirectory(folder.resolve("classes"));
    assertThat(example.source).doesNotContain(".internal.");
    String[] arguments = {
      "-proc:none",
      "-Xlint:deprecation",
      "-Werror",
      "-cp",
      CLASS_PATH,
      "-d",
      "" + classes,
      "" + source
    };
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as("%s", messages).isZero();
    return classes;
  }

  private void pack(String name, Path classes) throws Exception {
    if (!Files.exists(classes.resolve("example"))) {
      return;
    }
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      Class<?> type = loader.loadClass("example." + name);
      Files.writeString(services.resolve(type.getInterfaces()[0].getName()), type.getName());
    }
    Path jar = folder.resolve(name.toLowerCase(Locale.ROOT) + ".jar");
    int status =
        java.util.spi.ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "-cf", jar.toString(), "-C", classes.toString(), ".");
    assertThat(status).isZero();
  }

  /** Gives the standard output of the commands, all of which must succeed. */
  private String run(Stream<String> commands) throws Exception {
    Path out = folder.resolve("printed");
    Path err = folder.resolve("errors");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", COMMANDS + commands.collect(joining("\n")))
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    shell.environment().keySet().removeIf(name -> name.startsWith("ESPALIER_"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("CLASSPATH", CLASS_PATH);
    shell.environment().put("HOME", folder.toString());
    shell.environment().put("LC_ALL", "C.UTF-8");
    Process process = shell.start();
    boolean ended = process.waitFor(5, TimeUnit.MINUTES);
    process.destroy();
    assertThat(ended ? process.exitValue() : -1).as(Files.readString(err)).isZero();
    return Files.readString(out);
  }
}
