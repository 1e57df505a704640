package org.espalier.parse.internal.tasks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Cursor;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.parse.Parser;

/** Gives sentences to a parser in batches, each when one of its results is first wanted. */
final class Batches {
  private Batches() {}

  /** The batches do not depend on threads or shards, so neither do the results. */
  static Source<Supplier<List<Scored<Tree>>>> of(
      Source<Sentence> sentences, Parser parser, Parser.Options options, Monitor monitor) {
    return new Source<Supplier<List<Scored<Tree>>>>(
            sentences.name(),
            () -> {
              Cursor<Sentence> cursor = sentences.open();
              Deque<Supplier<List<Scored<Tree>>>> ahead = new ArrayDeque<>();
              return Cursor.over(
                  cursor,
                  () -> {
                    if (ahead.isEmpty()) {
                      List<Sentence> batch =
                          Stream.generate(cursor::next)
                              .limit(parser.batchSize())
                              .takeWhile(Optional::isPresent)
                              .map(Optional::get)
                              .toList();
                      var lists = new Once<>(() -> parser.parseBatch(batch, options, monitor));
                      IntStream.range(0, batch.size())
                          .forEach(at -> ahead.add(() -> lists.get().get(at)));
                    }
                    return Optional.ofNullable(ahead.poll());
                  });
            })
        .countedBy(sentences::count);
  }

  /** Computes a value when it is first wanted. A failure is not tried again either. */
  private static final class Once<T> {
    private Supplier<T> value;

    Once(Supplier<T> work) {
      value = work;
    }

    synchronized T get() {
      try {
        T result = value.get();
        value = () -> result;
        return result;
      } catch (RuntimeException e) {
        value =
            () -> {
              throw e;
            };
        throw e;
      }
    }
  }
}
