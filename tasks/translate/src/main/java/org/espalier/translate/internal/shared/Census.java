package org.espalier.translate.internal.shared;

/**
 * Kneser-Ney smoothing of the counts of pairs, with one discount (Foster, Kuhn and Johnson 2006).
 */
public final class Census {
  private long all;
  private long once;
  private long twice;

  /** Takes a distinct pair that occurs so often. */
  public void add(int count) {
    all++;
    once += count == 1 ? 1 : 0;
    twice += count == 2 ? 1 : 0;
  }

  /**
   * c(s, t) - D + D n(s) n(t) / n, where n counts distinct pairs. Divided by c(s) it is p(t | s),
   * and by c(t) it is p(s | t).
   */
  public double smoothed(int count, int sourcePartners, int targetPartners) {
    double discount = once == 0 || twice == 0 ? 0.5 : once / (once + 2.0 * twice);
    return count - discount + discount * sourcePartners * targetPartners / all;
  }
}
