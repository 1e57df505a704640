package org.espalier.workflows.internal.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An example of each command, and the group that the help lists it in. Any jar may bring a file of
 * them, with a group, a tab and a command line on each line.
 */
public final class Examples {
  private static final String RESOURCE = "META-INF/espalier-examples.tsv";
  private static final String OTHER = "Other commands";

  private static final List<Map.Entry<String, String>> HEADINGS =
      List.of(
          Map.entry("experiments", "Run an experiment"),
          Map.entry("runs", "Look after runs"),
          Map.entry("data", "Bring and clean data"),
          Map.entry("text", "Go from raw text to tokens and back"),
          Map.entry("parsing", "Train and use parsers"),
          Map.entry("order", "Align and reorder words"),
          Map.entry("translation", "Build and use translation systems"),
          Map.entry("scores", "Score and analyse"),
          Map.entry("steps", "Steps that are mostly used in specs"));

  private record Example(String group, String line) {}

  private final Map<String, Example> byCommand = new LinkedHashMap<>();

  public Examples() {
    for (URL resource : Examples.class.getClassLoader().resources(RESOURCE).toList()) {
      try (InputStream text = resource.openStream()) {
        new String(text.readAllBytes(), UTF_8)
            .lines()
            .map(line -> line.split("\t", 2))
            .filter(cells -> cells.length == 2)
            .forEach(
                cells -> byCommand.put(cells[1].split(" ", 2)[0], new Example(cells[0], cells[1])));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** A whole command line. */
  public Optional<String> of(String command) {
    return Optional.ofNullable(byCommand.get(command)).map(example -> "espalier " + example.line);
  }

  /** The commands under their headings. A group that is not built in is its own heading. */
  public Map<String, List<String>> grouped(Collection<String> commands) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    HEADINGS.forEach(heading -> groups.put(heading.getValue(), new ArrayList<>()));
    for (String command : commands) {
      String group = Optional.ofNullable(byCommand.get(command)).map(Example::group).orElse(OTHER);
      String heading =
          HEADINGS.stream()
              .filter(known -> known.getKey().equals(group))
              .map(Map.Entry::getValue)
              .findAny()
              .orElse(group);
      groups.computeIfAbsent(heading, fresh -> new ArrayList<>()).add(command);
    }
    groups.values().removeIf(List::isEmpty);
    return groups;
  }
}
