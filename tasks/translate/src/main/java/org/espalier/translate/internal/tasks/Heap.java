package org.espalier.translate.internal.tasks;

import org.espalier.api.Needs;

/** Estimates of the heap that tasks need. */
final class Heap {
  private static final int BASE = 128;

  private Heap() {}

  /**
   * For a task that sorts on disk. It also holds its vocabularies, which grow about as the square
   * root of the text (Heaps' law).
   *
   * @param factor their megabytes for one megabyte of input
   */
  static Needs training(int sortMegabytes, long inputBytes, double factor) {
    double megabytes = inputBytes / (double) (1 << 20);
    return Needs.heap(BASE + sortMegabytes + (int) (factor * Math.sqrt(megabytes)), 0);
  }

  /** For a task that reads a language model. A binary one is mapped, but it may be ARPA text. */
  static Needs languageModel(long bytes) {
    return Needs.heap(BASE, 2 * bytes);
  }
}
