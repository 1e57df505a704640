package org.espalier.parse.lexical;

import static java.util.Objects.requireNonNull;
import static org.espalier.parse.lexical.Distribution.Level.given;
import static org.espalier.parse.lexical.Field.CHILD;
import static org.espalier.parse.lexical.Field.CHILD_TAG;
import static org.espalier.parse.lexical.Field.DISTANCE;
import static org.espalier.parse.lexical.Field.ENDING;
import static org.espalier.parse.lexical.Field.FLAT_PREVIOUS;
import static org.espalier.parse.lexical.Field.HEAD_CHILD;
import static org.espalier.parse.lexical.Field.IS_COMPLEMENT;
import static org.espalier.parse.lexical.Field.IS_HEAD;
import static org.espalier.parse.lexical.Field.LABEL;
import static org.espalier.parse.lexical.Field.NEEDS;
import static org.espalier.parse.lexical.Field.OUTERMOST;
import static org.espalier.parse.lexical.Field.PARENT;
import static org.espalier.parse.lexical.Field.PREVIOUS;
import static org.espalier.parse.lexical.Field.SECOND;
import static org.espalier.parse.lexical.Field.SEPARATOR;
import static org.espalier.parse.lexical.Field.SIDE;
import static org.espalier.parse.lexical.Field.TAG;
import static org.espalier.parse.lexical.Field.THIRD;
import static org.espalier.parse.lexical.Field.WORD;

import java.util.EnumMap;
import java.util.Map;
import org.espalier.parse.lexical.Distribution.Kind;
import org.espalier.parse.lexical.Distribution.Level;

/** What each decision depends on. This is all that tells the two parsers apart. */
final class Conditioning {
  static final Conditioning CHARNIAK = charniak();
  static final Conditioning COLLINS = collins();

  private final Map<Kind, Distribution> distributions = new EnumMap<>(Kind.class);
  private final int used;

  Conditioning(Map<Kind, Level> levels) {
    levels.forEach((kind, first) -> distributions.put(kind, new Distribution(kind, first)));
    int bits = 0;
    for (Distribution distribution : distributions.values()) {
      for (Field field : distribution.fields) {
        bits |= 1 << field.ordinal();
      }
    }
    used = bits | (bits >> DISTANCE.ordinal() & 1) << Field.FAR_DISTANCE.ordinal();
  }

  private static Conditioning charniak() {
    Level word = given(ENDING).then(given(WORD));
    Level above = given(PARENT, IS_HEAD);
    Level history = given(SECOND, OUTERMOST).then(above.then(given(THIRD)));
    return new Conditioning(
        Map.of(
            Kind.HEAD_CHILD, given(LABEL).then(given(TAG).then(above.then(word))),
            Kind.SIBLING,
                given(LABEL, SIDE)
                    .then(
                        given(PREVIOUS)
                            .then(given(HEAD_CHILD).then(given(TAG).then(history, word)))),
            Kind.TAG,
                given(CHILD)
                    .then(
                        given(LABEL, SIDE)
                            .then(given(PREVIOUS).then(given(TAG).then(above, given(WORD))))),
            Kind.WORD,
                given(CHILD_TAG)
                    .then(
                        given(CHILD, LABEL, SIDE)
                            .then(given(TAG).then(given(PREVIOUS).then(above), given(WORD))))));
  }

  /** Model 2 of Collins 1997, with the back-off levels of its Table 1. */
  private static Conditioning collins() {
    Level lexical = given(TAG).then(given(WORD));
    Level modifier = given(IS_COMPLEMENT, HEAD_CHILD, DISTANCE, SEPARATOR, FLAT_PREVIOUS);
    return new Conditioning(
        Map.of(
            Kind.HEAD_CHILD, given(LABEL, IS_COMPLEMENT).then(lexical),
            Kind.NEEDS, given(LABEL, HEAD_CHILD, SIDE).then(given(IS_COMPLEMENT).then(lexical)),
            Kind.SIBLING, given(LABEL, SIDE, NEEDS).then(modifier.then(lexical)),
            Kind.TAG, given(CHILD).then(given(LABEL, SIDE).then(modifier.then(lexical))),
            Kind.WORD,
                given(CHILD_TAG).then(given(CHILD, LABEL, SIDE).then(modifier.then(lexical)))));
  }

  Distribution of(Kind kind) {
    return requireNonNull(distributions.get(kind));
  }

  Iterable<Distribution> distributions() {
    return distributions.values();
  }

  boolean uses(Field field) {
    return (used >> field.ordinal() & 1) == 1;
  }

  State blank() {
    return new State(used);
  }
}
