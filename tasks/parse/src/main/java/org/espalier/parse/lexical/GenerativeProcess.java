package org.espalier.parse.lexical;

import static org.espalier.parse.lexical.Field.CHILD;
import static org.espalier.parse.lexical.Field.CHILD_TAG;
import static org.espalier.parse.lexical.Field.DISTANCE;
import static org.espalier.parse.lexical.Field.ENDING;
import static org.espalier.parse.lexical.Field.FAR_DISTANCE;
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

import org.espalier.corpus.Text;
import org.espalier.parse.internal.linear.Hashes;
import org.espalier.parse.lexical.Distribution.Kind;

/**
 * How a phrase is generated from its label and head word: its head child, then the children on the
 * left from the inside out, and then those on the right. Each other child gets a label, a head tag
 * and a head word. Estimator and search both take these steps, so they cannot disagree.
 *
 * <p>A <i>frame</i> is the state of a phrase on the way. A finished <i>constituent</i> keeps only
 * what its parent can see.
 */
record GenerativeProcess(Conditioning model, Labels labels, Decisions decisions) {
  /** The place of the root. */
  static final int TOP = 0;

  private static final int ENDING_LENGTH = 2;
  private static final int WORDS_BETWEEN = 1;
  private static final int VERB_BETWEEN = 2;

  /** What a child is to its phrase. */
  enum Role {
    ADJUNCT,
    COMPLEMENT,
    HEAD
  }

  /** As much of a child's role and its phrase's label as the model looks at, in one number. */
  int place(int phrase, Role role) {
    return (model.uses(PARENT) ? phrase << 2 : 0)
        | (role == Role.HEAD && model.uses(IS_HEAD) ? 2 : 0)
        | (role == Role.COMPLEMENT ? 1 : 0);
  }

  boolean hasComplements() {
    return model.uses(NEEDS);
  }

  /** A word as a constituent. Its case and the values of its digits are ignored. */
  State word(int tag, String word) {
    char[] letters = Text.lowerCase(word).toCharArray();
    for (int at = 0; at < letters.length; at++) {
      letters[at] = Character.isDigit(letters[at]) ? '0' : letters[at];
    }
    String folded = new String(letters);
    return model
        .blank()
        .set(LABEL, tag)
        .set(TAG, tag)
        .set(WORD, (int) Hashes.of(folded))
        .set(ENDING, (int) Hashes.pair(Hashes.shape(folded), Hashes.suffix(folded, ENDING_LENGTH)));
  }

  /** The frame of a phrase that has only its head child. */
  State open(int label, int place, State head) {
    return head.copy()
        .set(LABEL, label)
        .set(HEAD_CHILD, head.get(LABEL))
        .set(PARENT, place >> 2)
        .set(IS_HEAD, place >> 1 & 1)
        .set(IS_COMPLEMENT, place & 1);
  }

  double scoreHeadChild(State frame) {
    return decisions.take(model.of(Kind.HEAD_CHILD), frame, frame.get(HEAD_CHILD));
  }

  /** Of the complements that a side is to have, before it has any child. */
  double scoreNeeds(State frame, int needs) {
    return hasComplements() ? decisions.take(model.of(Kind.NEEDS), frame, needs) : 0;
  }

  State needing(State frame, int needs) {
    return needs == 0 ? frame : frame.copy().set(NEEDS, needs);
  }

  boolean needs(State frame, int label) {
    return Complements.contains(frame.get(NEEDS), labels.asComplement(label));
  }

  /** Of the label of the next child. */
  double scoreSibling(State frame, int label, Role role) {
    return decisions.take(model.of(Kind.SIBLING), frame, marked(label, role));
  }

  /** Of there being no more children on this side. */
  double scoreStop(State frame) {
    return scoreSibling(frame, Labels.NONE, Role.ADJUNCT);
  }

  /** Of the next child's head tag and head word. */
  double scoreHead(State frame, State child, Role role) {
    int tag = child.get(TAG);
    State state = frame.copy().set(CHILD, marked(child.get(LABEL), role)).set(CHILD_TAG, tag);
    return (child.get(LABEL) == tag ? 0 : decisions.take(model.of(Kind.TAG), state, tag))
        + decisions.take(model.of(Kind.WORD), state, child.get(WORD));
  }

  /** Of the head tag and head word of a whole tree. */
  double scoreRoot(State root) {
    return scoreHead(model.blank(), root, Role.ADJUNCT);
  }

  static int marked(int label, Role role) {
    return label << 1 | (role == Role.COMPLEMENT ? 1 : 0);
  }

  /** The frame after the next child. */
  State attach(State frame, State child, Role role) {
    int label = child.get(LABEL);
    boolean flat = labels.isNominal(frame.get(LABEL)) && frame.get(HEAD_CHILD) == frame.get(TAG);
    boolean verbal =
        labels.isVerb(child.get(TAG))
            || child.get(DISTANCE) == VERB_BETWEEN
            || child.get(FAR_DISTANCE) == VERB_BETWEEN;
    return frame
        .copy()
        .set(THIRD, frame.get(SECOND))
        .set(SECOND, frame.get(PREVIOUS))
        .set(PREVIOUS, label)
        .set(FLAT_PREVIOUS, flat ? label : Labels.NONE)
        .set(SEPARATOR, labels.separator(label))
        .set(
            DISTANCE, Math.max(frame.get(DISTANCE), verbal && !flat ? VERB_BETWEEN : WORDS_BETWEEN))
        .set(NEEDS, frame.get(NEEDS) - (role == Role.COMPLEMENT ? labels.asComplement(label) : 0));
  }

  /** The frame once the left side is done. */
  State turn(State frame) {
    return frame
        .copy()
        .set(SIDE, 1)
        .set(OUTERMOST, frame.get(PREVIOUS))
        .set(PREVIOUS, Labels.NONE)
        .set(SECOND, Labels.NONE)
        .set(THIRD, Labels.NONE)
        .set(FLAT_PREVIOUS, Labels.NONE)
        .set(SEPARATOR, 0)
        .set(DISTANCE, frame.get(FAR_DISTANCE))
        .set(FAR_DISTANCE, frame.get(DISTANCE));
  }

  /** The constituent once the right side is done. Its own side is the left again. */
  State close(State frame) {
    return model
        .blank()
        .take(LABEL, frame)
        .take(TAG, frame)
        .take(WORD, frame)
        .take(ENDING, frame)
        .set(DISTANCE, frame.get(FAR_DISTANCE))
        .set(FAR_DISTANCE, frame.get(DISTANCE));
  }
}
