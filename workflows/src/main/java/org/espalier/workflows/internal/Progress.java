package org.espalier.workflows.internal;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.espalier.api.Monitor;

/** Follows a task's stages, and estimates the time left in the present one. */
public final class Progress implements Monitor {
  /** Before this share is done, the time taken is mostly that of starting. */
  private static final double ENOUGH_TO_ESTIMATE = 0.01;

  private final Consumer<String> messages;
  private final Consumer<Progress> onChange;
  private final AtomicLong done = new AtomicLong();
  private volatile Stage stage = new Stage("", 0, System.nanoTime());

  private record Stage(String name, long units, long start) {}

  public Progress(Consumer<String> messages, Consumer<Progress> onChange) {
    this.messages = messages;
    this.onChange = onChange;
  }

  @Override
  public void begin(String name, long units) {
    stage = new Stage(name, units, System.nanoTime());
    done.set(0);
  }

  @Override
  public void advance(long units) {
    done.addAndGet(units);
    onChange.accept(this);
  }

  @Override
  public void warn(String message) {
    messages.accept("warning: " + message);
  }

  /** Such as {@code training 40%, 12 s left}. */
  public String describe() {
    Stage now = stage;
    double share = Math.min(1, done.get() / (double) Math.max(1, now.units));
    if (share < ENOUGH_TO_ESTIMATE) {
      return now.name;
    }
    Duration left =
        Duration.ofNanos((long) ((System.nanoTime() - now.start) * (1 - share) / share));
    return now.name + " " + (int) (100 * share) + "%, " + Times.format(left) + " left";
  }
}
