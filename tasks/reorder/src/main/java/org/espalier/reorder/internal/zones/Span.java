package org.espalier.reorder.internal.zones;

/** The words from a start up to an end. */
record Span(int start, int end) {
  int length() {
    return end - start;
  }
}
