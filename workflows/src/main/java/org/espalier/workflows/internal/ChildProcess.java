package org.espalier.workflows.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** A running program, whose standard error is kept to explain its failure. */
public final class ChildProcess {
  private static final int LINES_KEPT = 20;

  private final Process process;
  private final Deque<String> errors = new ArrayDeque<>();
  private final Thread listener = new Thread(this::keepErrors);

  public ChildProcess(List<String> command, Map<String, String> environment) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().clear();
    builder.environment().putAll(environment);
    process = builder.start();
    listener.setDaemon(true);
    listener.start();
  }

  public Process process() {
    return process;
  }

  /** Ends the program's input, waits for it, and returns its exit status. */
  public int finish() throws IOException, InterruptedException {
    process.getOutputStream().close();
    listener.join();
    return process.waitFor();
  }

  /** All of standard output, if the program succeeds. */
  public String output(String problem) throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (finish() != 0) {
      throw failure(problem);
    }
    return output;
  }

  /** For after {@link #finish}. */
  public Failure.Reported failure(String problem) {
    String message =
        problem + ", with exit status " + process.exitValue() + ".\n" + String.join("\n", errors);
    return new Failure.Reported(new Failure(message.strip(), false, ""));
  }

  private void keepErrors() {
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        errors.add(line);
        if (errors.size() > LINES_KEPT) {
          errors.remove();
        }
      }
    } catch (IOException e) {
      errors.add("(The rest could not be read.)");
    }
  }
}
