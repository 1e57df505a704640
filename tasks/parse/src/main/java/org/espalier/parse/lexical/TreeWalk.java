package org.espalier.parse.lexical;

import java.util.ArrayList;
import java.util.List;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;
import org.espalier.parse.internal.heads.HeadTable;
import org.espalier.parse.lexical.GenerativeProcess.Role;

/** Takes the decisions of given trees, which have a word and no empty elements. */
final class TreeWalk {
  private final GenerativeProcess process;
  private final Labels labels;
  private final HeadTable heads;
  private double score;

  TreeWalk(Conditioning model, Labels labels, HeadTable heads, Decisions decisions) {
    this.process = new GenerativeProcess(model, labels, decisions);
    this.labels = labels;
    this.heads = heads;
  }

  /** Returns the sum of their scores. New labels are added. */
  double walk(PhraseTree tree) {
    score = 0;
    double ofRoot = process.scoreRoot(visit(tree, GenerativeProcess.TOP));
    return score + ofRoot;
  }

  private State visit(PhraseTree node, int place) {
    String name = Treebanks.category(node);
    int label = labels.add(name);
    if (node.isPreterminal()) {
      return process.word(label, node.word());
    }
    List<String> children = new ArrayList<>();
    node.children().forEach(child -> children.add(Treebanks.category(child)));
    int head = heads.head(name, children);
    State frame =
        process.open(
            label, place, visit(node.children().get(head), process.place(label, Role.HEAD)));
    score += process.scoreHeadChild(frame);
    return process.close(side(process.turn(side(frame, node, head, -1)), node, head, 1));
  }

  private State side(State first, PhraseTree phrase, int head, int step) {
    List<State> children = new ArrayList<>();
    List<Role> roles = new ArrayList<>();
    int needs = 0;
    for (int at = head + step; at >= 0 && at < phrase.children().size(); at += step) {
      boolean complement =
          process.hasComplements()
              && Complements.size(needs) < Complements.MOST
              && Complements.isComplement(phrase, head, at);
      Role role = complement ? Role.COMPLEMENT : Role.ADJUNCT;
      State child = visit(phrase.children().get(at), process.place(first.get(Field.LABEL), role));
      needs += complement ? labels.asComplement(child.get(Field.LABEL)) : 0;
      children.add(child);
      roles.add(role);
    }
    score += process.scoreNeeds(first, needs);
    State frame = process.needing(first, needs);
    for (int at = 0; at < children.size(); at++) {
      score += process.scoreSibling(frame, children.get(at).get(Field.LABEL), roles.get(at));
      score += process.scoreHead(frame, children.get(at), roles.get(at));
      frame = process.attach(frame, children.get(at), roles.get(at));
    }
    score += process.scoreStop(frame);
    return frame;
  }
}
