package org.espalier.api;

/**
 * What a step needs of the machine that runs it. Executors use it to place the step; it never
 * changes an output.
 *
 * @param megabytes the heap to set aside
 * @param threads the most threads that the work can keep busy
 */
public record Needs(int megabytes, int threads) {
  /** One thread, and the heap of a task that streams. */
  public static final Needs LITTLE = new Needs(256, 1);

  /** The sizes of a step's input files, in bytes on disk. */
  public interface Sizes {
    /** Of all the files of one input; 0 if it was not given. */
    long of(Input input);

    long total();
  }

  /** One thread, and a heap of a fixed part and a part that grows with the input. */
  public static Needs heap(int fixedMegabytes, long growingBytes) {
    return new Needs((int) Math.min(fixedMegabytes + (growingBytes >> 20), Integer.MAX_VALUE), 1);
  }

  /** The larger heap and the larger thread count of a task and of its chosen variants. */
  public static Needs of(Settings settings, Sizes sizes) {
    Needs needs = settings.signature().task().needs(settings, sizes);
    for (Variant variant : settings.signature().variants().values()) {
      Needs own = variant.needs(settings, sizes);
      needs =
          new Needs(Math.max(needs.megabytes, own.megabytes), Math.max(needs.threads, own.threads));
    }
    return needs;
  }

  /** The same heap, with as many threads as there are. */
  public Needs parallel() {
    return new Needs(megabytes, Integer.MAX_VALUE);
  }
}
