package org.espalier.api;

import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** One pass over a {@link Source}. */
public interface Cursor<T> extends AutoCloseable {
  /** The next record, or nothing at the end. */
  Optional<T> next();

  /** Passes over a record, perhaps without checking it. False at the end. */
  default boolean skip() {
    return next().isPresent();
  }

  /** The line, from 1, where the last record began; 0 if it came from no file. */
  long line();

  @Override
  void close();

  /**
   * A cursor that takes its records from a function, and the rest from the cursor that it wraps.
   */
  static <T> Cursor<T> over(Cursor<?> wrapped, Supplier<Optional<T>> next) {
    return of(next, wrapped::line, wrapped::close);
  }

  static <T> Cursor<T> of(Supplier<Optional<T>> next, LongSupplier line, Runnable close) {
    return new Cursor<>() {
      @Override
      public Optional<T> next() {
        return next.get();
      }

      @Override
      public long line() {
        return line.getAsLong();
      }

      @Override
      public void close() {
        close.run();
      }
    };
  }
}
