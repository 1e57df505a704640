package org.espalier.workflows.internal.services;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.espalier.api.InputException;
import org.espalier.api.PythonEnvironments;

/** Installs a server from its lock. */
final class Installer {
  private static final Pattern SUPPORTED = Pattern.compile("3\\.1[1-4]");
  private static final String REMEDY =
      "Install Python 3.11 to 3.14, or name one in ESPALIER_PYTHON.";

  private Installer() {}

  /** Returns the folder of the server's Python environment. */
  static Path install(Service service, Map<String, String> variables, Consumer<String> messages)
      throws IOException {
    PythonEnvironments environments = new PythonEnvironments(variables);
    return environments.provide(
        service.id(),
        Launch.resource(service.id() + "/requirements.txt"),
        List.of("--no-deps"),
        folder -> {
          requireSupported(environments.python());
          messages.accept("Installing " + service.title() + " into " + folder + ", once...");
        });
  }

  private static void requireSupported(String python) {
    String version;
    try {
      Process process =
          new ProcessBuilder(python, "-c", "import sys; print('%d.%d' % sys.version_info[:2])")
              .start();
      version = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new InputException("'" + python + "' could not be run.", REMEDY);
    }
    if (!SUPPORTED.matcher(version).matches()) {
      throw new InputException("'" + python + "' has version '" + version + "'.", REMEDY);
    }
  }
}
