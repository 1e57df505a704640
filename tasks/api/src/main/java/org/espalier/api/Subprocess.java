package org.espalier.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * Runs another program from an argument list, with no shell. Nothing that it starts is left
 * running.
 */
public final class Subprocess {
  private static final int QUOTED_BYTES = 2000;

  private Subprocess() {}

  /**
   * Runs a program to its end. Its input is empty unless it is redirected. Its messages go to the
   * log, and so does its output unless that is redirected.
   *
   * @throws IOException with the end of the log, if it does not start, fails or takes too long
   */
  public static void run(ProcessBuilder program, Path log, Duration limit) throws IOException {
    String name = "'" + program.command().get(0) + "'";
    if (program.redirectOutput().equals(ProcessBuilder.Redirect.PIPE)) {
      program.redirectErrorStream(true).redirectOutput(log.toFile());
    } else {
      program.redirectError(log.toFile());
    }
    String notStarted = name + " cannot be started: it is not on the PATH, or not executable.";
    try (ProcessGuard guard = new ProcessGuard()) {
      Process process;
      try {
        process = guard.start(program);
      } catch (IOException e) {
        throw new IOException(notStarted, e);
      }
      process.getOutputStream().close();
      if (!process.waitFor(limit.toSeconds(), TimeUnit.SECONDS)) {
        throw failure(name + " did not end within " + limit.toSeconds() + " s.", log);
      }
      if (process.exitValue() != 0) {
        throw ProcessGuard.didNotStart(process.exitValue(), lastWords(log))
            ? new IOException(notStarted)
            : failure(name + " ended with status " + process.exitValue() + ".", log);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  private static IOException failure(String problem, Path log) throws IOException {
    String said = lastWords(log);
    return new IOException(said.isEmpty() ? problem : problem + " It said:\n" + said);
  }

  private static String lastWords(Path log) throws IOException {
    try (InputStream content = Files.newInputStream(log)) {
      content.skipNBytes(Math.max(0, Files.size(log) - QUOTED_BYTES));
      return new String(content.readNBytes(QUOTED_BYTES), UTF_8).strip();
    }
  }
}
