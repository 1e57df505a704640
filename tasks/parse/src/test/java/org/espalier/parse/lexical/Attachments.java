package org.espalier.parse.lexical;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a treebank in which only the verb tells whether a preposition attaches to it. */
public final class Attachments {
  private final Random random;

  private Attachments(int seed) {
    random = new Random(seed);
  }

  /** A tree to a line. */
  public static String treebank(int trees, int seed) {
    return Stream.generate(new Attachments(seed)::clause)
        .limit(trees)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private String clause() {
    String verb = one("put", "sent", "saw", "liked");
    String pp = "(PP (IN " + one("in", "near") + ") " + noun("NP") + ")";
    String rest = verb.endsWith("t") ? noun("NP") + " " + pp : "(NP " + noun("NP") + " " + pp + ")";
    String time = one("", "", " (NP-TMP (NN today))");
    return "(S %s (VP (VBD %s) %s%s) (. .))".formatted(noun("NP-SBJ"), verb, rest, time);
  }

  private String noun(String label) {
    String before = one("", "(DT the) ", "(DT a) (JJ big) ", "(NN toy) ");
    return "(%s %s(NN %s))".formatted(label, before, one("cat", "dog", "box", "car", "cup"));
  }

  private String one(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
