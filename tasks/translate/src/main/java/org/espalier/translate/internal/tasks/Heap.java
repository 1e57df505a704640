package org.espalier.translate.internal.tasks;

/** Estimates of the heap that tasks need. */
final class Heap {
  private static final int BASE = 128;

  private Heap() {}

  /** Megabytes for a task that holds so many bytes for each byte of its inputs. */
  static int megabytes(long inputBytes, double factor) {
    return (int) (BASE + factor * inputBytes / (1 << 20));
  }
}
