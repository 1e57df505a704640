package org.espalier.workflows.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.Map;
import org.espalier.api.InputException;

/**
 * Why something failed, in words for the user.
 *
 * @param trace a stack trace if the cause is a bug, else empty
 */
public record Failure(String message, boolean userAtFault, String trace) {
  private static final String OUT_OF_MEMORY = "Out of memory";

  /** What the system says of a write that failed, with what the user should be told. */
  private static final Map<String, String> FAILED_WRITES =
      Map.of(
          "No space left", "The disk is full. Free some space, and run again.",
          "Disk quota exceeded", "Your disk quota is used up. Free some space, and run again.",
          "File too large",
              "The file is larger than the file system or 'ulimit -f' allows. Raise the limit, or use another place.",
          "Read-only file system", "The file system is read-only. Use another place.");

  public Failure {
    requireNonNull(message);
    requireNonNull(trace);
  }

  /** Carries a failure that another process has put into words already. */
  public static final class Reported extends IOException {
    private final transient Failure failure;

    public Reported(Failure failure) {
      super(failure.message());
      this.failure = failure;
    }
  }

  public boolean outOfMemory() {
    return message.startsWith(OUT_OF_MEMORY);
  }

  public static Failure of(Throwable cause) {
    return of(cause, "a file");
  }

  /** The place is where files were being written, which the system's own message leaves out. */
  public static Failure of(Throwable cause, Object place) {
    if (cause instanceof UncheckedIOException unchecked) {
      return of(requireNonNull(unchecked.getCause()), place);
    }
    if (cause instanceof Reported reported) {
      return reported.failure;
    }
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof InputException) {
      return new Failure(message, true, "");
    }
    if (cause instanceof AccessDeniedException) {
      return new Failure(
          message + ": Permission denied. Change its permissions, or use another place.", true, "");
    }
    if (cause instanceof OutOfMemoryError) {
      return new Failure(
          OUT_OF_MEMORY
              + " in a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Give Java more, as in ESPALIER_JAVA_OPTS=-Xmx8g, or use fewer threads.",
          false,
          "");
    }
    if (cause instanceof IOException) {
      for (Map.Entry<String, String> write : FAILED_WRITES.entrySet()) {
        if (message.contains(write.getKey())) {
          return new Failure("Could not write to " + place + ". " + write.getValue(), false, "");
        }
      }
      return new Failure(
          cause.getClass() == IOException.class
              ? message
              : cause.getClass().getSimpleName() + ": " + message,
          false,
          "");
    }
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    return new Failure(
        "This is a bug; please report it with its trace. " + cause, false, trace.toString());
  }
}
