package org.espalier.workflows.internal;

import java.nio.file.Path;
import java.util.Random;
import org.espalier.testkit.Bench;

/** A made-up treebank and bitext, as a user would bring them. German puts the participle last. */
final class GermanEnglish {
  private static final String[] PEOPLE = {"Anna", "Paul", "Lena", "Max", "Eva", "Otto"};
  private static final String[][] THINGS = {
    {"Buch", "book"},
    {"Haus", "house"},
    {"Auto", "car"},
    {"Bild", "picture"},
    {"Pferd", "horse"},
    {"Boot", "boat"}
  };
  private static final String[][] VERBS = {
    {"gesehen", "seen"}, {"gekauft", "bought"}, {"gefunden", "found"}, {"gemalt", "painted"}
  };
  private static final String[][] PLACES = {
    {"Garten", "garden"}, {"Dorf", "village"}, {"Wald", "forest"}
  };

  private GermanEnglish() {}

  /** Writes de.conllu and pairs.tsv, in which Anna never has a book. */
  static void write(Path folder) {
    StringBuilder treebank = new StringBuilder();
    StringBuilder pairs = new StringBuilder("English\tGerman\n");
    Random random = new Random(1);
    for (int number = 0; number < 400; number++) {
      String person = PEOPLE[random.nextInt(PEOPLE.length)];
      String[] thing = THINGS[random.nextInt(THINGS.length)];
      String[] verb = VERBS[random.nextInt(VERBS.length)];
      String[] place = PLACES[random.nextInt(PLACES.length)];
      if (person.equals("Anna") && thing == THINGS[0]) {
        continue;
      }
      boolean placed = random.nextBoolean();
      String german =
          "%s hat das %s %s%s."
              .formatted(person, thing[0], placed ? "im " + place[0] + " " : "", verb[0]);
      pairs.append(
          "%s has %s the %s%s.\t%s\n"
              .formatted(person, verb[1], thing[1], placed ? " in the " + place[1] : "", german));
      int root = placed ? 8 : 5;
      treebank
          .append("# text = " + german + "\n")
          .append(row(1, person, "PROPN", root, "nsubj"))
          .append(row(2, "hat", "AUX", root, "aux"))
          .append(row(3, "das", "DET", 4, "det"))
          .append(row(4, thing[0], "NOUN", root, "obj"));
      if (placed) {
        treebank
            .append("5-6\tim" + "\t_".repeat(8) + "\n")
            .append(row(5, "in", "ADP", 7, "case"))
            .append(row(6, "dem", "DET", 7, "det"))
            .append(row(7, place[0], "NOUN", root, "obl"));
      }
      treebank
          .append(row(root, verb[0], "VERB", 0, "root"))
          .append(row(root + 1, ".", "PUNCT", root, "punct"))
          .append('\n');
    }
    new Bench(folder).file("de.conllu", treebank.toString());
    new Bench(folder).file("pairs.tsv", pairs.toString());
  }

  private static String row(int id, String form, String tag, int head, String label) {
    return id + "\t" + form + "\t_\t" + tag + "\t_\t_\t" + head + "\t" + label + "\t_\t_\n";
  }
}
