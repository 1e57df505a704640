package org.espalier.parse.internal.linear;

import java.util.Arrays;
import java.util.List;

/**
 * Feature templates, written as text. A template such as {@code s0.w+b0.t} joins up to four atoms,
 * which are named places in an array of hashes. A blank line starts a group: templates that read
 * much the same atoms, and whose summed scores a {@link LinearScorer} therefore remembers together.
 */
public final class Templates {
  private static final int ARITY = 4;

  private final Group[] groups;

  /** The name keeps these features apart from those of other templates in the same weights. */
  public Templates(String name, List<String> atomNames, String text) {
    groups =
        Arrays.stream(text.strip().split("\n\n"))
            .map(group -> new Group(name, atomNames, List.of(group.strip().split("\\s+"))))
            .toArray(Group[]::new);
  }

  Group[] groups() {
    return groups;
  }

  static final class Group {
    private final long[] seeds;

    /** The atoms of each template in turn; a short template repeats its last. */
    private final int[] places;

    private final int[] distinctPlaces;

    private Group(String name, List<String> atomNames, List<String> templates) {
      seeds = templates.stream().mapToLong(template -> Hashes.of(name + template)).toArray();
      places = new int[ARITY * seeds.length];
      for (int template = 0; template < seeds.length; template++) {
        List<String> atoms = List.of(templates.get(template).split("\\+"));
        if (atoms.size() > ARITY || !atomNames.containsAll(atoms)) {
          throw new IllegalArgumentException("Bad template " + templates.get(template));
        }
        for (int part = 0; part < ARITY; part++) {
          places[ARITY * template + part] =
              atomNames.indexOf(atoms.get(Math.min(part, atoms.size() - 1)));
        }
      }
      distinctPlaces = Arrays.stream(places).distinct().toArray();
    }

    int size() {
      return seeds.length;
    }

    long feature(int template, long[] atoms, long context) {
      int first = ARITY * template;
      long hash =
          seeds[template]
              + context * 0xd6e8feb86659fd93L
              + atoms[places[first]] * 0xff51afd7ed558ccdL
              + atoms[places[first + 1]] * 0xc4ceb9fe1a85ec53L
              + atoms[places[first + 2]] * 0xbf58476d1ce4e5b9L
              + atoms[places[first + 3]] * 0x94d049bb133111ebL;
      return (hash ^ (hash >>> 32)) * Hashes.ODD;
    }

    /** A hash of all that the group's features read. */
    long key(long[] atoms, long seed) {
      long hash = seed;
      for (int place : distinctPlaces) {
        hash = Long.rotateLeft(hash, 23) + atoms[place] * Hashes.ODD;
      }
      return (hash ^ (hash >>> 32)) * Hashes.ODD;
    }
  }
}
