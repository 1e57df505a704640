package org.espalier.translate.internal.forest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.corpus.PhraseForest;
import org.espalier.translate.internal.search.CubePruning;
import org.espalier.translate.internal.search.CubePruning.Place;
import org.espalier.translate.internal.search.Hypothesis;
import org.espalier.translate.internal.search.Joiner;
import org.espalier.translate.internal.search.Option;

/** Translates the nodes of one forest, from the words up. */
public final class Search {
  /** A match over the hypotheses of its tails. */
  public record Site(Match match, Hypothesis[][] tails, double bonus) implements CubePruning.Cube {
    @Override
    public Option[] options() {
      return match.options();
    }
  }

  public final CubePruning<Site> pruning;

  private final PhraseForest forest;
  private final Matcher matcher;
  private final double parserWeight;
  private final int popLimit;
  private final int nbest;
  private final Hypothesis[][] cells;

  /** The graph is good for so many best derivations. */
  public Search(PhraseForest forest, Matcher matcher, Scorer scorer, int popLimit, int nbest) {
    this.forest = forest;
    this.matcher = matcher;
    this.popLimit = popLimit;
    this.nbest = nbest;
    parserWeight = scorer.parserWeight;
    pruning =
        new CubePruning<>(
            new Joiner(scorer.model, scorer.language), scorer.languageWeight, nbest > 1);
    cells = new Hypothesis[forest.nodes().size()][];
  }

  /** Returns the graph's root. */
  public int run() {
    for (int node : forest.graph().bottomUp(forest.root())) {
      List<Site> sites = new ArrayList<>();
      for (Match match : matcher.matches(node)) {
        Hypothesis[][] tails = new Hypothesis[match.tails().length][];
        Arrays.setAll(tails, at -> cells[match.tails()[at]]);
        sites.add(new Site(match, tails, parserWeight * match.parserScore()));
      }
      PhraseForest.Node span = forest.nodes().get(node);
      boolean whole = span.end() - span.start() == forest.words().size();
      cells[node] =
          pruning.fill(
              sites,
              whole ? CubePruning.limitForList(popLimit, nbest) : popLimit,
              node == forest.root() ? Place.WHOLE : Place.ANYWHERE);
    }
    return cells[forest.root()][0].node;
  }
}
