package org.espalier.parse.lexical;

import static org.espalier.corpus.hypergraph.Hypergraph.NONE;
import static org.espalier.parse.lexical.Derivations.NO_TAIL;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.parse.internal.linear.Hashes;
import org.espalier.parse.lexical.Beam.Entry;
import org.espalier.parse.lexical.GenerativeProcess.Role;
import org.espalier.parse.pcfg.internal.PrunedChart;
import org.jspecify.annotations.Nullable;

/**
 * The fine pass over one pruned chart (Charniak and Johnson 2005): dynamic programming from the
 * root down, which splits each node into the states that the model tells apart.
 */
final class Search {
  /** The search has used up one of its budgets. */
  static final class OverBudget extends RuntimeException {}

  /**
   * The derivations that may be offered to the beams, for each word. An ordinary word takes 1,500.
   */
  private static final long OFFERS_PER_WORD = 300_000;

  /** The questions whose answers are remembered. */
  private enum Question {
    CONSTITUENTS,
    ROW,
    OPENED,
    LEFT_SIDES,
    STEPS
  }

  final Heuristics heuristics;
  final Derivations derivations;

  /** How far below the best of its beam a derivation may score. */
  final double width;

  private final GenerativeProcess process;
  private final HeadChoices rules;
  private final HeadChoices.InChart heads;

  private final PrunedChart chart;
  private final Hypergraph graph;
  private final Sentence sentence;

  private final Long2ObjectOpenHashMap<List<Entry>> answers;
  private long offersLeft;
  private long stepsLeft;

  Search(
      Heuristics heuristics,
      HeadChoices rules,
      Derivations derivations,
      PrunedChart chart,
      Sentence sentence,
      LexicalParser.Pruning pruning) {
    this.heuristics = heuristics;
    this.process = heuristics.process();
    this.rules = rules;
    this.heads = rules.new InChart(chart);
    this.derivations = derivations;
    this.chart = chart;
    this.graph = chart.graph();
    this.sentence = sentence;
    this.width = pruning.width();
    this.offersLeft = OFFERS_PER_WORD * sentence.size();
    this.stepsLeft = pruning.steps();
    this.answers = new Long2ObjectOpenHashMap<>(Math.min(4 * graph.edges(), 1 << 16));
  }

  /** The best trees, if there are any. */
  List<Scored<Tree>> trees() {
    derivations.clear();
    int top = derivations.addNode();
    for (Entry root : constituents(chart.root(), GenerativeProcess.TOP)) {
      derivations.addEdge(top, Labels.NONE, process.scoreRoot(root.state()), root.node(), NO_TAIL);
    }
    return derivations.trees(top, sentence);
  }

  void countOffer() {
    offersLeft--;
    countStep();
  }

  private void countStep() {
    if (--stepsLeft < 0 || offersLeft < 0) {
      throw new OverBudget();
    }
  }

  private @Nullable List<Entry> recall(long key) {
    countStep();
    return answers.get(key);
  }

  /** The finished constituents of a node, at a place in their parent. */
  private List<Entry> constituents(int node, int place) {
    int first = graph.firstEdge(node);
    boolean isWord = first != NONE && graph.arity(first) == 0;
    long key = key(Question.CONSTITUENTS, node, isWord ? 0 : place);
    List<Entry> known = recall(key);
    if (known != null) {
      return known;
    }
    int label = label(node);
    if (isWord) {
      int position = graph.label(first);
      State word = process.word(label, sentence.words().get(position));
      int leaf = derivations.addWord(label, position, graph.score(first));
      return remember(key, List.of(new Entry(word, leaf, 0)));
    }
    Beam beam = new Beam(this);
    IntList headChildren = heads.of(node);
    for (int at = 0; at < headChildren.size(); at++) {
      close(row(node, place, headChildren.getInt(at)), beam);
    }
    for (int edge = first; edge != NONE; edge = graph.nextEdge(edge)) {
      if (graph.label(edge) == PrunedChart.SAME) {
        for (Entry same : constituents(graph.tail(edge, 0), place)) {
          beam.join(same.state(), 0, same.node(), NO_TAIL);
        }
      } else if (graph.arity(edge) == 1) {
        close(opened(label, place, NONE, graph.tail(edge, 0)), beam);
      }
    }
    return remember(key, beam.finish());
  }

  private void close(List<Entry> frames, Beam beam) {
    for (Entry frame : frames) {
      State state = frame.state();
      if (state.get(Field.NEEDS) == 0) {
        int label = state.get(Field.LABEL);
        beam.add(process.close(state), label, process.scoreStop(state), frame.node(), NO_TAIL);
      }
    }
  }

  /** The frames, turned to the right, whose children are those of a row. */
  private List<Entry> row(int node, int place, int headChild) {
    long key = key(Question.ROW, node, (long) place << 32 | headChild);
    List<Entry> known = recall(key);
    if (known != null) {
      return known;
    }
    int phrase = label(node);
    Beam beam = new Beam(this);
    for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
      if (graph.arity(edge) != 2) {
        continue;
      }
      int before = graph.tail(edge, 0);
      int last = graph.tail(edge, 1);
      if (label(last) == headChild && heads.canHead(phrase, headChild, before)) {
        for (Entry frame : opened(phrase, place, before, last)) {
          beam.join(frame.state(), 0, frame.node(), NO_TAIL);
        }
      }
      if (!rules.displaces(phrase, label(last), headChild)) {
        for (Entry frame : headedBefore(phrase, place, headChild, before)) {
          for (Entry step : steps(frame.state(), last)) {
            beam.join(step.state(), 0, frame.node(), step.node());
          }
        }
      }
    }
    return remember(key, beam.finish());
  }

  private List<Entry> headedBefore(int phrase, int place, int headChild, int before) {
    if (chart.added().get(before)) {
      return heads.of(before).contains(headChild) ? row(before, place, headChild) : List.of();
    }
    return label(before) == headChild ? opened(phrase, place, NONE, before) : List.of();
  }

  /**
   * The frames that have just turned to the right.
   *
   * @param before the children on the left: a row, one child, or {@code NONE}
   */
  private List<Entry> opened(int phrase, int place, int before, int head) {
    long key = key(Question.OPENED, head, Hashes.pair((long) place << 32 | phrase, before));
    List<Entry> known = recall(key);
    if (known != null) {
      return known;
    }
    Beam beam = new Beam(this);
    for (Entry child : constituents(head, process.place(phrase, Role.HEAD))) {
      State frame = process.open(phrase, place, child.state());
      double ofHead = process.scoreHeadChild(frame);
      for (int needs : heuristics.possibleNeeds(frame)) {
        double score = ofHead + process.scoreNeeds(frame, needs);
        State needing = process.needing(frame, needs);
        if (before == NONE) {
          turn(needing, score, child.node(), NO_TAIL, beam);
        } else {
          for (Entry side : leftSides(needing, before)) {
            beam.join(side.state(), score, side.node(), child.node());
          }
        }
      }
    }
    return remember(key, beam.finish());
  }

  private void turn(State frame, double score, int left, int right, Beam beam) {
    if (frame.get(Field.NEEDS) == 0) {
      double stopped = score + process.scoreStop(frame);
      State turned = process.turn(frame);
      for (int needs : heuristics.possibleNeeds(turned)) {
        beam.join(
            process.needing(turned, needs),
            stopped + process.scoreNeeds(turned, needs),
            left,
            right);
      }
    }
  }

  /** What a frame can become by taking a row, or one child, as the rest of its left side. */
  private List<Entry> leftSides(State frame, int node) {
    long key = key(Question.LEFT_SIDES, node, frame.key());
    List<Entry> known = recall(key);
    if (known != null) {
      return known;
    }
    Beam beam = new Beam(this);
    if (chart.added().get(node)) {
      int phrase = frame.get(Field.LABEL);
      int headChild = frame.get(Field.HEAD_CHILD);
      for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
        int before = graph.tail(edge, 0);
        int last = graph.tail(edge, 1);
        if (rules.displaces(phrase, headChild, label(last))
            && heads.canHead(phrase, headChild, before)) {
          for (Entry step : steps(frame, last)) {
            for (Entry rest : leftSides(step.state(), before)) {
              beam.join(rest.state(), 0, rest.node(), step.node());
            }
          }
        }
      }
    } else {
      for (Entry step : steps(frame, node)) {
        turn(step.state(), 0, step.node(), NO_TAIL, beam);
      }
    }
    return remember(key, beam.finish());
  }

  /** What a frame can become by taking a node as its next child. */
  private List<Entry> steps(State frame, int node) {
    long key = key(Question.STEPS, node, frame.key());
    List<Entry> known = recall(key);
    if (known != null) {
      return known;
    }
    Beam beam = new Beam(this);
    step(frame, node, Role.ADJUNCT, beam);
    if (process.needs(frame, label(node))) {
      step(frame, node, Role.COMPLEMENT, beam);
    }
    return remember(key, beam.finish());
  }

  private void step(State frame, int node, Role role, Beam beam) {
    double ofLabel = process.scoreSibling(frame, label(node), role);
    for (Entry child : constituents(node, process.place(frame.get(Field.LABEL), role))) {
      double score = ofLabel + process.scoreHead(frame, child.state(), role);
      beam.join(process.attach(frame, child.state(), role), score, child.node(), NO_TAIL);
    }
  }

  private int label(int node) {
    return chart.labels().getInt(node);
  }

  private static long key(Question question, int node, long rest) {
    return Hashes.pair(Hashes.pair(question.ordinal() + 1, node), rest);
  }

  private List<Entry> remember(long key, List<Entry> answer) {
    answers.put(key, answer);
    return answer;
  }
}
