package org.espalier.reorder;

import java.util.List;
import java.util.stream.IntStream;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Order;

/**
 * Precedence rules (Xu et al. 2009): for each class of head, an order of its dependents around it.
 * Then any permutations (Genzel 2010), each in its turn. Immutable.
 */
public final class Rules {
  /** For every task that reorders. */
  public static final Input INPUT =
      Input.of(
              "rules",
              "Precedence rules: ud-sov for UD labels, katz-brown or xu for Stanford labels, source"
                  + " to move nothing, or a rule file, as from learn-rules.")
          .withBuiltIns(Rules.class, ".rules", "katz-brown", "source", "ud-sov", "xu");

  private final List<Rule> rules;
  private final List<Permutation> permutations;

  Rules(List<Rule> rules, List<Permutation> permutations) {
    this.rules = rules;
    this.permutations = permutations;
  }

  /** Reads a rule file, or throws an {@link InputException}. */
  public static Rules read(InputFile file) {
    return RuleReader.read(file);
  }

  /**
   * Reorders a sentence. A head follows the first rule that matches it, and its dependents move
   * with their whole subtrees. Under a head without a rule, each subtree keeps the places that its
   * words had, even if they have gaps. A fallback keeps the source order.
   */
  public Order order(DependencyTree tree) {
    if (tree.fallback()) {
      return Order.ofSequence(IntStream.range(0, tree.size()).toArray());
    }
    return Order.ofSequence(new Layout(tree, rules, permutations).sequence());
  }
}
