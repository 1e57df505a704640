package org.espalier.parse.convert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.espalier.api.Source;
import org.espalier.corpus.RuleLine;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.jspecify.annotations.Nullable;

/** Says, for each category of phrase, how its children attach and what they are called. */
final class HeadRules {
  /** What a line of a rule file does. */
  enum Action {
    SPLICE,
    FIRST,
    LAST,
    FORWARD,
    BACKWARD,
    LABEL,
    TAG
  }

  /**
   * One line.
   *
   * @param categories of the phrases that it applies to
   * @param target the siblings that a child may be attached to
   * @param name the label or tag to give
   */
  record Statement(
      Predicate<String> categories, Action action, ChildTest test, ChildTest target, String name) {
    boolean appliesTo(String phrase, String child) {
      return categories.test(phrase) && test.admits(child);
    }
  }

  /** The statements that may apply to one category of child in one of phrase, by their stage. */
  static final class Stages {
    static final Stages NONE = new Stages(List.of(), at -> false);

    private final Statement[] splices;
    private final int[] headSearches;
    private final Statement[] attachments;
    private final Statement[] labels;
    private final Statement[] tags;

    private Stages(List<Statement> all, IntPredicate applies) {
      splices = select(all, applies, Action.SPLICE);
      headSearches = numbers(all, applies, Action.FIRST, Action.LAST).toArray();
      attachments = select(all, applies, Action.FORWARD, Action.BACKWARD);
      labels = select(all, applies, Action.LABEL);
      tags = select(all, applies, Action.TAG);
    }

    private static IntStream numbers(List<Statement> all, IntPredicate applies, Action... actions) {
      return IntStream.range(0, all.size())
          .filter(at -> List.of(actions).contains(all.get(at).action))
          .filter(applies);
    }

    private static Statement[] select(
        List<Statement> all, IntPredicate applies, Action... actions) {
      return numbers(all, applies, actions).mapToObj(all::get).toArray(Statement[]::new);
    }
  }

  private final List<RuleLine> lines;
  private final List<Statement> statements;
  private final Map<String, Map<String, Stages>> index = new ConcurrentHashMap<>();

  /** Throws an {@link InputException} at a faulty line. */
  HeadRules(Source<String> text) {
    lines = RuleLine.read(text);
    statements = HeadRuleReader.read(lines);
  }

  /** The rules without their comments. */
  List<String> text() {
    return lines.stream().map(line -> Text.join(line.tokens())).toList();
  }

  private Stages stages(String phrase, String child) {
    return index
        .computeIfAbsent(phrase, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(
            child,
            key -> new Stages(statements, at -> statements.get(at).appliesTo(phrase, child)));
  }

  /**
   * The phrase with each child that is to be spliced replaced by its own children, in turn. This is
   * the first stage, and looks up each child's statements for the others.
   */
  Constituent spliced(Constituent phrase) {
    int child = 0;
    while (child < phrase.size()) {
      Constituent next = phrase.child(child);
      next.stages = stages(phrase.category, next.category);
      if (next.size() > 0 && match(next.stages.splices, phrase, child) != null) {
        List<Constituent> children = new ArrayList<>(phrase.children);
        children.addAll(child, children.remove(child).children);
        phrase = new Constituent(phrase.category, phrase.parent, children);
      } else {
        child++;
      }
    }
    return phrase;
  }

  /** Chooses the head of a phrase, and a governor for each other child. */
  void attach(Constituent phrase) {
    int head = phrase.size() == 1 ? 0 : head(phrase);
    int[] governors = new int[phrase.size()];
    Arrays.fill(governors, head);
    governors[head] = Constituent.HEAD;
    phrase.attach(governors);
    for (int child = 0; child < governors.length && governors.length > 2; child++) {
      if (child != head) {
        reattach(phrase, child);
      }
    }
  }

  /** The child that the earliest successful search finds; failing all, the first. */
  private int head(Constituent phrase) {
    int head = 0;
    int earliest = statements.size();
    for (int child = 0; child < phrase.size(); child++) {
      for (int number : phrase.child(child).stages.headSearches) {
        Statement search = statements.get(number);
        if (number > earliest || (number == earliest && search.action == Action.FIRST)) {
          break;
        }
        if (search.test.passes(phrase, child)) {
          head = child;
          earliest = number;
          break;
        }
      }
    }
    return head;
  }

  /** A child is never attached beyond the head, nor to a sibling that depends on it. */
  private void reattach(Constituent phrase, int child) {
    int head = phrase.governors[child];
    for (Statement search : phrase.child(child).stages.attachments) {
      if (search.test.passes(phrase, child)) {
        int step = search.action == Action.FORWARD ? 1 : -1;
        int found = search.target.find(phrase, child + step, step);
        boolean beyondHead = found != head && (found < head) != (child < head);
        if (found >= 0 && !beyondHead && !dependsOn(phrase, found, child)) {
          phrase.governors[child] = found;
          return;
        }
      }
    }
  }

  private static boolean dependsOn(Constituent phrase, int child, int ancestor) {
    while (child != Constituent.HEAD && child != ancestor) {
      child = phrase.governors[child];
    }
    return child == ancestor;
  }

  /** The label of a child that is not the head. */
  String label(Constituent phrase, int child) {
    Statement found = match(phrase.child(child).stages.labels, phrase, child);
    return found == null ? "dep" : found.name;
  }

  /** The UPOS of a child that is a word. */
  String tag(Constituent phrase, int child) {
    Statement found = match(phrase.child(child).stages.tags, phrase, child);
    return found == null ? Sentence.NO_TAG : found.name;
  }

  private static @Nullable Statement match(Statement[] lines, Constituent phrase, int child) {
    for (Statement line : lines) {
      if (line.test.passes(phrase, child)) {
        return line;
      }
    }
    return null;
  }
}
