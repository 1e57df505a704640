package org.espalier.translate.internal.shared;

import java.util.ArrayList;
import java.util.List;
import org.espalier.corpus.AlignedPair;
import org.espalier.corpus.Alignment;

/** Aligned sentence pairs, in memory. */
public record Bitext(Side source, Side target, List<Alignment> links) {
  public Bitext() {
    this(new Side(), new Side(), new ArrayList<>());
  }

  public void add(AlignedPair pair) {
    source.add(pair.source());
    target.add(pair.target());
    links.add(pair.links());
  }

  public int size() {
    return links.size();
  }
}
