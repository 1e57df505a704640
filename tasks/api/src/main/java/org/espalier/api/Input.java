package org.espalier.api;

import static java.util.Objects.requireNonNull;

import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A file that a task reads.
 *
 * @param builtIns names that stand for files shipped in a jar, such as rule sets
 * @param code what the file's content can choose to run
 * @param index if there is one, a folder may be given, and stands for the file of this name in it
 */
public record Input(
    String name,
    String help,
    boolean required,
    boolean repeated,
    Map<String, URL> builtIns,
    Code code,
    Role role,
    Optional<String> index)
    implements Field {
  /** What a task does with sentences. Reports use it to find test sentences in training data. */
  public enum Role {
    OTHER,
    /** The task learns from them. */
    TRAINING,
    /** The task applies a model to them, as in parsing or translating. */
    PROCESSED
  }

  /**
   * The code that a file chooses, as a model chooses its parser type. Its versions are in the key
   * of each step that reads the file.
   */
  public interface Code {
    /** For a file that is only data. */
    Code NONE = new Code() {};

    /** What this file chooses; nothing if it cannot be read, which the task will report. */
    default List<Declaration> chosenBy(InputFile file) {
      return List.of();
    }

    /** All that a file could choose. */
    default List<Declaration> all() {
      return List.of();
    }
  }

  public Input(
      String name, String help, boolean required, boolean repeated, Map<String, URL> builtIns) {
    this(name, help, required, repeated, builtIns, Code.NONE, Role.OTHER, Optional.empty());
  }

  /** One required file. */
  public static Input of(String name, String help) {
    return new Input(name, help, true, false, Map.of());
  }

  public Input optional() {
    return new Input(name, help, false, repeated, builtIns, code, role, index);
  }

  /** Takes several files: a repeated flag, or a list in a spec. */
  public Input many() {
    return new Input(name, help, required, true, builtIns, code, role, index);
  }

  public Input as(Role other) {
    return new Input(name, help, required, repeated, builtIns, code, other, index);
  }

  public Input orFolderWith(String file) {
    return new Input(name, help, required, repeated, builtIns, code, role, Optional.of(file));
  }

  public Input choosing(Code chosen) {
    return new Input(name, help, required, repeated, builtIns, chosen, role, index);
  }

  /** Lets each name stand for the resource {@code name + suffix} in the package of the anchor. */
  public Input withBuiltIns(Class<?> anchor, String suffix, String... names) {
    Map<String, URL> resources = new TreeMap<>();
    for (String builtIn : names) {
      resources.put(builtIn, requireNonNull(anchor.getResource(builtIn + suffix), builtIn));
    }
    return new Input(
        name, help, required, repeated, Collections.unmodifiableMap(resources), code, role, index);
  }
}
