package org.espalier.workflows.internal.spec;

import java.util.List;
import java.util.Map;
import org.espalier.api.Names;
import org.espalier.api.Score;
import org.espalier.workflows.internal.plan.Ref;

/** What an expression of a spec comes to, for one combination of axes. */
sealed interface Value {
  /** The limit on the characters of a text and the items of a list. */
  int LONGEST = 100_000;

  /** A parameter's value or a file's name; the field that takes it decides. */
  record Text(String text, Position at) implements Value {}

  /** A step's output. */
  record File(Ref ref) implements Value {}

  /** A step's score. If there are texts, the score is the index of one. */
  record Measure(String step, Score score, List<String> texts) implements Value {}

  record Several(List<Value> items) implements Value {}

  /** Something with members, such as a step. */
  record Group(Map<String, Value> members) implements Value {}

  /**
   * No value: the argument is left out, and so is the cell.
   *
   * @param step whether it stands for a step that does not apply, not for a null
   */
  record Absent(boolean step) implements Value {
    Absent() {
      this(false);
    }
  }

  /** Stands for what had a fault, so that what depends on it reports no more. */
  record Broken() implements Value {}

  /** A flat list. If an item is a step that does not apply, that is all that it holds. */
  static Value list(List<Value> items, Position at) {
    Value list = new Several(items);
    List<Value> flat = list.hasGap() ? List.of(new Absent(true)) : list.flat();
    requireShort(flat.size(), at);
    return new Several(flat);
  }

  /** The scores among some values. */
  static List<Measure> measures(List<Value> values) {
    return values.stream().filter(Measure.class::isInstance).map(Measure.class::cast).toList();
  }

  static void requireShort(int length, Position at) {
    if (length > LONGEST) {
      throw at.fault("This is past the value-length limit of " + LONGEST + ".", "Shorten it.");
    }
  }

  /** Follows a path of members. */
  default Value member(List<String> path, Position at) {
    if (path.isEmpty() || this instanceof Broken || this instanceof Absent) {
      return this;
    }
    Map<String, Value> members = this instanceof Group group ? group.members : Map.of();
    Value member = members.get(path.get(0));
    if (member == null) {
      throw at.fault(
          "This has no '" + path.get(0) + "'.",
          members.isEmpty()
              ? "Within text, write a name as ${name}."
              : Names.suggest(path.get(0), members.keySet()));
    }
    return member.member(path.subList(1, path.size()), at);
  }

  /** The key of the step that reports one of this step's scores. */
  default String stepOf(String score, Position at) {
    if (member(List.of(score), at) instanceof Measure measure) {
      return measure.step();
    }
    throw new Faults.AlreadyReported();
  }

  /** This as a list, with lists in it flattened. */
  default List<Value> flat() {
    if (this instanceof Several several) {
      return several.items.stream().flatMap(item -> item.flat().stream()).toList();
    }
    return this instanceof Absent ? List.of() : List.of(this);
  }

  /** Whether this is a list that needs a step which does not apply. */
  default boolean hasGap() {
    return this instanceof Several several
        && several.items.stream().anyMatch(item -> item.equals(new Absent(true)) || item.hasGap());
  }

  /** This as text. */
  default Text asText(Position at) {
    if (this instanceof Text text) {
      return text;
    }
    throw unexpected("one plain value", at);
  }

  /** The error for a value of the wrong kind. */
  default RuntimeException unexpected(String wanted, Position at) {
    if (this instanceof Broken) {
      return new Faults.AlreadyReported();
    }
    if (this instanceof Group group) {
      return at.fault(
          "Expected " + wanted + ", but this has several parts.",
          "Name one after a dot: " + String.join(", ", group.members.keySet()) + ".");
    }
    String found =
        this instanceof File
            ? "a step's output"
            : this instanceof Measure
                ? "a score"
                : this instanceof Several ? "a list" : this instanceof Text ? "text" : "nothing";
    return at.fault(
        "Expected " + wanted + ", but found " + found + ".",
        this instanceof Several ? "To try each of its values, make it an axis." : "Correct it.");
  }
}
