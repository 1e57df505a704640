package org.espalier.align.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.espalier.align.Aligner;
import org.espalier.align.Directions;
import org.espalier.api.Call;
import org.espalier.api.Command;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;

/** The aligner {@code command}. Pairs with an empty side are kept from the program. */
public final class CommandAligner implements Aligner {
  private static final String FORWARD = "forward";
  private static final String REVERSE = "reverse";

  private record Pair(List<String> source, List<String> target) {
    boolean isEmpty() {
      return source.isEmpty() || target.isEmpty();
    }
  }

  @Override
  public Declaration declaration() {
    return new Declaration(
        "command",
        1,
        "A program of your own. It reads the files {source} and {target}, and writes a line of"
            + " source-target links for each pair: to {forward} and {reverse}, or else one set to"
            + " standard output.",
        Command.fields());
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.LITTLE.parallel();
  }

  @Override
  public List<Path> namedFiles(Settings settings) {
    return Command.namedFiles(settings);
  }

  @Override
  public void align(Bitext bitext, List<Bitext> extra, Call call, Consumer<Directions> sink)
      throws IOException {
    Command command = new Command(call);
    long given;
    try (TextWriter source = new TextWriter(command.path("source"));
        TextWriter target = new TextWriter(command.path("target"))) {
      given = write(bitext, source, target, call);
      for (Bitext more : extra) {
        given += write(more, source, target, call);
      }
    }
    run(command, call);
    Source<Alignment> forward = links(command.path(FORWARD), given);
    Source<Alignment> reverse =
        names(REVERSE, call) ? links(command.path(REVERSE), given) : forward;
    try (Cursor<Alignment> forwards = forward.open();
        Cursor<Alignment> reverses = reverse.open()) {
      pairs(bitext)
          .forEach(pair -> sink.accept(new Directions(next(forwards, pair), next(reverses, pair))));
    }
  }

  private static Source<Pair> pairs(Bitext bitext) {
    return bitext.source().zip(bitext.target(), Pair::new);
  }

  private static long write(Bitext bitext, TextWriter source, TextWriter target, Call call) {
    long[] written = {0};
    pairs(bitext)
        .forEach(
            pair -> {
              if (pair.isEmpty()) {
                call.add(AlignTask.EMPTY, 1);
              } else {
                source.line(Text.join(pair.source));
                target.line(Text.join(pair.target));
                written[0]++;
              }
            });
    return written[0];
  }

  private static void run(Command command, Call call) throws IOException {
    Map<String, String> places = new HashMap<>();
    for (String name : List.of("source", "target", FORWARD, REVERSE)) {
      places.put(name, command.path(name).toString());
    }
    ProcessBuilder program = command.program(places);
    if (!names(FORWARD, call)) {
      program.redirectOutput(command.path(FORWARD).toFile());
    }
    command.run(program, "Try it by hand on a few pairs.");
  }

  private static boolean names(String place, Call call) {
    return call.get(Command.COMMAND).contains("{" + place + "}");
  }

  private static Source<Alignment> links(Path path, long pairs) {
    InputFile file = new InputFile(path, "the command's links", Optional.empty());
    long lines = Files.exists(path) ? Text.lines(file).count() : 0;
    if (lines != pairs || !Files.exists(path)) {
      throw new InputException(
          "The command wrote " + lines + " lines of links for " + pairs + " pairs.",
          "Write a line for each pair, and an empty one for a pair without links.");
    }
    return Pharaoh.read(file, false);
  }

  private static Alignment next(Cursor<Alignment> cursor, Pair pair) {
    if (pair.isEmpty()) {
      return Alignment.EMPTY;
    }
    Alignment links = cursor.next().orElseThrow();
    Pharaoh.requireInside(
        links, pair.source.size(), pair.target.size(), "the command's links", cursor.line());
    return links;
  }
}
