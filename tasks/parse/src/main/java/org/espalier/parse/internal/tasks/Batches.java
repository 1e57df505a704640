package org.espalier.parse.internal.tasks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Cursor;
import org.espalier.api.Source;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.parse.Parser;
import org.jspecify.annotations.Nullable;

/** Gives sentences to a parser in batches, each when one of its results is first wanted. */
final class Batches {
  private Batches() {}

  /** The batches do not depend on threads or shards, so neither do the results. */
  static Source<Supplier<List<Scored<Tree>>>> of(
      Source<Sentence> sentences, Parser parser, Parser.Options options) {
    return new Source<Supplier<List<Scored<Tree>>>>(
            sentences.name(),
            () -> {
              Cursor<Sentence> cursor = sentences.open();
              Deque<Supplier<List<Scored<Tree>>>> ahead = new ArrayDeque<>();
              return Cursor.over(
                  cursor,
                  () -> {
                    if (ahead.isEmpty()) {
                      Batch batch = new Batch(cursor, parser, options);
                      IntStream.range(0, batch.sentences.size())
                          .forEach(index -> ahead.add(() -> batch.get(index)));
                    }
                    return Optional.ofNullable(ahead.poll());
                  });
            })
        .countedBy(sentences::count);
  }

  private static final class Batch {
    private final List<Sentence> sentences;
    private final Parser parser;
    private final Parser.Options options;
    private List<List<Scored<Tree>>> lists = List.of();
    private @Nullable RuntimeException failure;

    Batch(Cursor<Sentence> cursor, Parser parser, Parser.Options options) {
      this.parser = parser;
      this.options = options;
      sentences =
          Stream.generate(cursor::next)
              .limit(parser.batchSize())
              .takeWhile(Optional::isPresent)
              .map(Optional::get)
              .toList();
    }

    synchronized List<Scored<Tree>> get(int index) {
      if (lists.isEmpty() && failure == null) {
        try {
          lists = parser.parseBatch(sentences, options);
        } catch (RuntimeException e) {
          failure = e;
        }
      }
      if (failure != null) {
        throw failure;
      }
      return lists.get(index);
    }
  }
}
