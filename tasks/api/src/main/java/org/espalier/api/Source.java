package org.espalier.api;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A named sequence of records, usually one for each sentence of a file. It streams, and can be read
 * any number of times. Reading throws {@link InputException} at a malformed record.
 */
public final class Source<T> {
  private final String name;
  private final LongFunction<Place<T>> opener;
  private final @Nullable LongSupplier counter;
  private final Blanks blanks;
  private long count = -1;

  /** The records from this index on are blank, and left out. */
  private long limit = Long.MAX_VALUE;

  /** A cursor, and the index of the record that it will give next. */
  public record Place<T>(Cursor<T> cursor, long index) {}

  /**
   * The number of records up to the last that is not blank, and who hears that some are left out.
   */
  private record Blanks(LongSupplier start, Monitor monitor) {
    static final Blanks NONE = new Blanks(() -> Long.MAX_VALUE, Monitor.SILENT);
  }

  public Source(String name, Supplier<Cursor<T>> opener) {
    this(name, index -> new Place<>(opener.get(), 0), null, Blanks.NONE);
  }

  private Source(
      String name, LongFunction<Place<T>> opener, @Nullable LongSupplier counter, Blanks blanks) {
    this.blanks = blanks;
    this.name = name;
    this.opener = opener;
    this.counter = counter;
  }

  /**
   * Records that need not be read from the start. The opener goes to an index, or anywhere before.
   */
  public static <T> Source<T> seeking(String name, LongFunction<Place<T>> opener) {
    return new Source<>(name, opener, null, Blanks.NONE);
  }

  /** Records that are already in memory. */
  public static <T> Source<T> of(String name, List<T> records) {
    return new Source<T>(
            name,
            () -> {
              Iterator<T> rest = records.iterator();
              return Cursor.of(
                  () -> rest.hasNext() ? Optional.of(rest.next()) : Optional.empty(),
                  () -> 0,
                  () -> {});
            })
        .countedBy(records::size);
  }

  /** The same records, with a quicker way to count them. */
  public Source<T> countedBy(LongSupplier quicker) {
    return new Source<>(name, opener, quicker, blanks);
  }

  /** The same records, of which blank ones at the end may be left out to match a parallel file. */
  public Source<T> withBlanks(Predicate<T> isBlank, Monitor monitor) {
    LongSupplier start =
        () -> {
          long[] end = {0};
          mapIndexed((record, index) -> isBlank.test(record) ? 0 : index + 1)
              .forEach(after -> end[0] = Math.max(end[0], after));
          return end[0];
        };
    return new Source<>(name, opener, counter, new Blanks(start, monitor));
  }

  public String name() {
    return name;
  }

  public Cursor<T> open() {
    return open(0, Long.MAX_VALUE);
  }

  /** Opens the records from one index up to another. Earlier ones are not parsed or mapped. */
  public Cursor<T> open(long start, long end) {
    Cursor<T> cursor = seek(start).cursor;
    long[] left = {Math.min(end, limit) - start};
    return Cursor.over(cursor, () -> left[0]-- > 0 ? cursor.next() : Optional.empty());
  }

  /** Goes to an index, or to the end. */
  private Place<T> seek(long wanted) {
    Place<T> near = opener.apply(wanted);
    long index = near.index;
    try {
      while (index < wanted && near.cursor.skip()) {
        index++;
      }
    } catch (RuntimeException e) {
      near.cursor.close();
      throw e;
    }
    return new Place<>(near.cursor, index);
  }

  /** The number of records. The first call costs a quick pass. */
  public long count() {
    if (count < 0 && counter != null) {
      count = counter.getAsLong();
    } else if (count < 0) {
      Place<T> end = seek(Long.MAX_VALUE);
      end.cursor.close();
      count = end.index;
    }
    return count;
  }

  public void forEach(Consumer<? super T> action) {
    first(
        record -> {
          action.accept(record);
          return false;
        });
  }

  /** The first record that passes a test. The rest are not read. */
  public Optional<T> first(Predicate<? super T> test) {
    try (Cursor<T> cursor = open()) {
      Optional<T> next = cursor.next();
      while (next.isPresent() && !test.test(next.get())) {
        next = cursor.next();
      }
      return next;
    }
  }

  public List<T> toList() {
    List<T> records = new ArrayList<>();
    forEach(records::add);
    count = records.size();
    return records;
  }

  /** The function is applied as often as a record is read, so it must not keep state. */
  public <R> Source<R> map(Function<? super T, ? extends R> function) {
    return mapIndexed((record, index) -> function.apply(record));
  }

  /** Like {@link #map}; the function also gets the record's index, from 0. */
  public <R> Source<R> mapIndexed(BiFunction<? super T, Long, ? extends R> function) {
    return new Source<>(
        name,
        start -> {
          Cursor<T> cursor = open(start, Long.MAX_VALUE);
          long[] index = {start};
          return new Place<>(
              Cursor.over(
                  cursor, () -> cursor.next().map(record -> function.apply(record, index[0]++))),
              start);
        },
        this::count,
        blanks);
  }

  /** Pairs the records of parallel files. It first counts both, and refuses different lengths. */
  public <U, R> Source<R> zip(Source<U> other, BiFunction<? super T, ? super U, ? extends R> pair) {
    requireSameLength(other);
    return new Source<>(
        name,
        start -> {
          Cursor<T> left = open(start, other.limit);
          Cursor<U> right = other.open(start, Long.MAX_VALUE);
          Cursor<R> pairs =
              Cursor.of(
                  () -> left.next().map(record -> pair.apply(record, right.next().orElseThrow())),
                  left::line,
                  () -> {
                    left.close();
                    right.close();
                  });
          return new Place<>(pairs, start);
        },
        this::count,
        new Blanks(
            () -> Math.max(blanks.start.getAsLong(), other.blanks.start.getAsLong()),
            blanks.monitor));
  }

  /** A function of the records of two parallel files, and of their index from 0. */
  public interface Pairing<T, U, R> {
    R apply(T one, U other, long index);
  }

  /** Like {@link #zip}; the function also gets the index. */
  public <U, R> Source<R> zipIndexed(Source<U> other, Pairing<T, U, R> pair) {
    return zip(other, Map::entry)
        .mapIndexed((both, index) -> pair.apply(both.getKey(), both.getValue(), index));
  }

  /** An error at the line of a record, by its index from 0. Finding the line costs a pass. */
  public InputException faultAt(long index, String problem, String remedy) {
    try (Cursor<T> cursor = open(index, index + 1)) {
      cursor.next();
      return InputException.at(
          name, cursor.line() > 0 ? cursor.line() : index + 1, problem, remedy);
    }
  }

  /**
   * Throws an {@link InputException} that names both files and counts, if they differ. But if the
   * longer only ends in blank lines, it is read without them from here on, with a warning.
   */
  public void requireSameLength(Source<?> other) {
    if (count() != other.count() && !cutTo(other) && !other.cutTo(this)) {
      // Counting checks little, so the cause may be a malformed record.
      forEach(record -> {});
      other.forEach(record -> {});
      throw new InputException(
          name
              + " has "
              + count()
              + " sentences, but "
              + other.name
              + " has "
              + other.count()
              + ".",
          "Parallel files must hold the same sentences in the same order. In text, an empty line counts.");
    }
  }

  private boolean cutTo(Source<?> shorter) {
    if (count() < shorter.count() || blanks.start.getAsLong() > shorter.count()) {
      return false;
    }
    blanks.monitor.warn(
        name
            + ": Blank lines at its end are ignored, as "
            + shorter.name
            + " has only "
            + shorter.count()
            + " sentences.");
    count = shorter.count();
    limit = count;
    return true;
  }
}
