package org.espalier.parse.outside;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.espalier.api.Arguments;
import org.espalier.api.Declaration;
import org.espalier.api.Environment;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Names;
import org.espalier.api.Parameter;
import org.espalier.corpus.Text;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * How to call an outside parser.
 *
 * @param text the YAML that this was read from
 * @param tagged whether it reads CoNLL-U with tags, rather than text
 * @param prepare what fetches a parser that is trained already; may be empty
 * @param train empty if it cannot be trained
 * @param parseList empty if it gives no n-best lists
 */
record Definition(
    String text,
    boolean brackets,
    boolean tagged,
    List<String> prepare,
    List<String> train,
    List<String> parse,
    List<String> parseList,
    Duration timeout,
    Environment environment) {
  private static final List<String> KEYS =
      List.of(
          "trees",
          "input",
          "pip",
          "image",
          "prepare",
          "train",
          "parse",
          "parse-list",
          "timeout",
          "version");
  private static final Parameter<Integer> TIMEOUT =
      Parameter.whole("timeout", "Seconds.", 1, Integer.MAX_VALUE);
  private static final Duration DEFAULT_TIMEOUT = Duration.ofDays(1);

  /** Puts the files that a definition names in the key of the step that reads it. */
  static final Input.Code CODE =
      new Input.Code() {
        @Override
        public List<Declaration> chosenBy(InputFile file) {
          try {
            return read(file).namedFiles();
          } catch (IOException | InputException e) {
            return List.of();
          }
        }
      };

  /** The files that the commands name by an absolute path, each called by its checksum. */
  List<Declaration> namedFiles() throws IOException {
    List<Declaration> files = new ArrayList<>();
    List<String> words = Stream.of(prepare, train, parse, parseList).flatMap(List::stream).toList();
    for (Path file : Arguments.namedFiles(String.join("\n", words) + "\n")) {
      if (file.isAbsolute()) {
        try (CheckedInputStream content =
            new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
          long size = content.transferTo(OutputStream.nullOutputStream());
          files.add(
              Declaration.of(
                  file + " (" + size + " bytes, CRC " + content.getChecksum().getValue() + ")",
                  1,
                  ""));
        }
      }
    }
    return files;
  }

  static Definition read(InputFile file) {
    return parse(String.join("\n", Text.lines(file).toList()), file.name());
  }

  static Definition parse(String text, String file) {
    Keys keys = new Keys(file, text);
    boolean brackets =
        keys.choice("trees", "brackets", "conllu")
            .orElseThrow(() -> keys.missing("trees"))
            .equals("brackets");
    boolean tagged = keys.choice("input", "text", "tagged").orElse("text").equals("tagged");
    if (keys.arguments("parse").isEmpty()) {
      throw keys.missing("parse");
    }
    return new Definition(
        text,
        brackets,
        tagged,
        keys.arguments("prepare"),
        keys.arguments("train"),
        keys.arguments("parse"),
        keys.arguments("parse-list"),
        keys.timeout(),
        keys.environment());
  }

  /** The file's values, which stay text whatever they look like. */
  private static final class Keys {
    private final String file;
    private final Map<String, Node> values = new HashMap<>();

    Keys(String file, String text) {
      this.file = file;
      if (!(compose(text) instanceof MappingNode mapping)) {
        throw missing("parse");
      }
      for (NodeTuple pair : mapping.getValue()) {
        String key = text(pair.getKeyNode());
        if (!KEYS.contains(key)) {
          throw fault(
              pair.getKeyNode(),
              "A parser's definition has no key '" + key + "'.",
              Names.suggest(key, KEYS));
        }
        if (values.put(key, pair.getValueNode()) != null) {
          throw fault(pair.getKeyNode(), "'" + key + "' is given twice.", "Keep one.");
        }
      }
    }

    private @Nullable Node compose(String text) {
      try {
        return new Yaml().compose(new StringReader(text));
      } catch (MarkedYAMLException e) {
        throw InputException.at(
            file,
            e.getProblemMark().getLine() + 1L,
            "This is not valid YAML: " + e.getProblem() + ".",
            "Correct it.");
      } catch (YAMLException e) {
        throw InputException.in(
            file, "This is not valid YAML: " + e.getMessage() + ".", "Correct it.");
      }
    }

    Optional<String> choice(String key, String... valid) {
      Node node = values.get(key);
      if (node != null && !List.of(valid).contains(text(node))) {
        throw fault(
            node,
            "'" + key + "' cannot be '" + text(node) + "'.",
            Names.suggest(text(node), List.of(valid)));
      }
      return Optional.ofNullable(node).map(this::text);
    }

    List<String> arguments(String key) {
      Node node = values.get(key);
      if (node == null) {
        return List.of();
      }
      if (node instanceof SequenceNode list) {
        return list.getValue().stream().map(this::text).toList();
      }
      throw fault(
          node, "'" + key + "' is no argument list.", "Write it as [program, argument, ...].");
    }

    Environment environment() {
      Node pip = values.get("pip");
      Optional<String> image = Optional.ofNullable(values.get("image")).map(this::text);
      List<String> pins =
          pip instanceof ScalarNode line ? Text.split(line.getValue()) : arguments("pip");
      try {
        return new Environment(pins, image);
      } catch (InputException e) {
        throw fault(
            requireNonNull(pip == null ? values.get("image") : pip),
            String.valueOf(e.getMessage()),
            "");
      }
    }

    Duration timeout() {
      Node node = values.get("timeout");
      try {
        return node == null ? DEFAULT_TIMEOUT : Duration.ofSeconds(TIMEOUT.parse(text(node)));
      } catch (InputException e) {
        throw fault(
            requireNonNull(node),
            "'timeout' is no number of seconds.",
            "Give a whole number from 1.");
      }
    }

    private String text(Node node) {
      if (node instanceof ScalarNode scalar) {
        return scalar.getValue();
      }
      throw fault(
          node, "Expected one plain value.", "Put quotes around an argument such as \"{input}\".");
    }

    InputException missing(String key) {
      return InputException.in(
          file,
          "This parser's definition lacks '" + key + "'.",
          "It needs at least 'trees' and 'parse'.");
    }

    private InputException fault(Node node, String problem, String remedy) {
      return InputException.at(file, node.getStartMark().getLine() + 1L, problem, remedy);
    }
  }
}
