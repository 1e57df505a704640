package org.espalier.workflows.internal.spec;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.espalier.api.InputException;

/** Collects a spec's faults, so that one check reports them all. */
final class Faults {
  private static final int MOST_SHOWN = 50;

  private final Set<String> messages = new LinkedHashSet<>();

  /** Ends a check whose cause of failure has been reported already. */
  static final class AlreadyReported extends RuntimeException {}

  void add(InputException fault) {
    messages.add(String.valueOf(fault.getMessage()));
  }

  /** The result, or nothing if there was a fault. */
  <T> Optional<T> attempt(Supplier<T> check) {
    try {
      return Optional.of(check.get());
    } catch (InputException e) {
      add(e);
      return Optional.empty();
    } catch (AlreadyReported e) {
      return Optional.empty();
    }
  }

  /** Whether a check passed. */
  boolean passes(Runnable check) {
    return attempt(
            () -> {
              check.run();
              return true;
            })
        .isPresent();
  }

  boolean any() {
    return !messages.isEmpty();
  }

  void throwIfAny() {
    if (!messages.isEmpty()) {
      String all = messages.stream().limit(MOST_SHOWN).collect(joining("\n"));
      throw new InputException(
          messages.size() == 1 ? all : "The spec has " + messages.size() + " faults:\n" + all,
          "Nothing was run.");
    }
  }
}
