package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.espalier.corpus.Vocabulary;

/** Numbers the {@link Productions} of a bitext's trees, in order of first appearance. */
public final class ProductionNumbers {
  private final Vocabulary keys = new Vocabulary();
  private final IntArrayList arities = new IntArrayList();

  /** The first is {@link Productions#VARIABLE}. */
  public ProductionNumbers() {
    add("");
  }

  public int add(String key) {
    int production = keys.add(key);
    if (production == arities.size()) {
      arities.add(Productions.arityOf(key));
    }
    return production;
  }

  /** The number of children; 0 for a word. */
  public int arity(int production) {
    return arities.getInt(production);
  }

  public List<String> keys() {
    return keys.strings();
  }
}
