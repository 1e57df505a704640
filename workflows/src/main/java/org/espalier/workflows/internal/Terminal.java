package org.espalier.workflows.internal;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * Standard output and error. Under the messages, a terminal shows one status line that is redrawn
 * in place; a log gets it now and then.
 */
public final class Terminal {
  private static final Duration REDRAW = Duration.ofMillis(200);
  private static final Duration RELOG = Duration.ofSeconds(20);

  private final PrintStream out;
  private final PrintStream err;
  private final int columns;
  private long lastStatus = System.nanoTime();
  private boolean statusShown;

  /** Standard error is a terminal of so many columns, or none if they are 0. */
  public Terminal(PrintStream out, PrintStream err, int columns) {
    this.out = out;
    this.err = err;
    this.columns = columns;
  }

  /** For results. */
  public synchronized PrintStream out() {
    clearStatus();
    return out;
  }

  synchronized PrintStream err() {
    clearStatus();
    return err;
  }

  /** A line on standard error. */
  public synchronized void say(String message) {
    clearStatus();
    err.println(message);
  }

  /** Shows the status, unless one was shown a moment ago. */
  public synchronized void status(Supplier<String> status) {
    if (System.nanoTime() - lastStatus < (columns > 0 ? REDRAW : RELOG).toNanos()) {
      return;
    }
    lastStatus = System.nanoTime();
    String line = status.get();
    if (columns > 0) {
      err.print("\r" + line.substring(0, Math.min(line.length(), columns - 1)) + "\033[K");
      err.flush();
      statusShown = true;
    } else {
      err.println(line);
    }
  }

  public synchronized void clearStatus() {
    if (statusShown) {
      err.print("\r\033[K");
      err.flush();
      statusShown = false;
    }
  }
}
