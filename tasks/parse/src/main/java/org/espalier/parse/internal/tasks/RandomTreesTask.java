package org.espalier.parse.internal.tasks;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Treebanks;
import org.espalier.corpus.Trees;

/** The task {@code random-trees}. */
public final class RandomTreesTask implements Task {
  private static final Input GIVEN = Input.of("trees", "Trees of either kind.");
  private static final Output TREES =
      Output.of("trees", "Random trees with the same words, tags and labels. A fallback stays.");
  private static final Score SENTENCES = Score.count("sentences", "Trees written.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "random-trees",
        1,
        "Gives each tree a random structure, as a control: does a system notice its parser at all?",
        GIVEN,
        Parameter.SEED,
        TREES,
        SENTENCES);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public void run(Call call) {
    long seed = (long) call.get(Parameter.SEED) << 32;
    try (TextWriter out = call.writer(TREES)) {
      call.eachSentence(
          Trees.read(call.get(GIVEN))
              .mapIndexed(
                  (tree, index) ->
                      scrambled(tree, new Random(HashCommon.murmurHash3(seed + index)))),
          () ->
              tree -> {
                call.add(SENTENCES, 1);
                return Trees.format(tree);
              },
          out::write);
    }
  }

  private static Tree scrambled(Tree tree, Random random) {
    if (tree.fallback() || tree.words().isEmpty()) {
      return tree;
    }
    return tree instanceof PhraseTree phrases
        ? phrases(Treebanks.withoutEmptyElements(phrases), random)
        : dependencies((DependencyTree) tree, random);
  }

  /** Has as many phrases with each label as the given tree, so only their places are wrong. */
  private static PhraseTree phrases(PhraseTree tree, Random random) {
    List<String> labels = new ArrayList<>();
    tree.children().forEach(child -> collectLabels(child, labels));
    // The highest phrase stays over all words.
    Collections.shuffle(labels.subList(Math.min(1, labels.size()), labels.size()), random);
    List<PhraseTree> nodes = new ArrayList<>(tree.preterminals());
    for (int left = labels.size(); left > 0; left--) {
      int joins = (nodes.size() - 1 + random.nextInt(left)) / left;
      int start = random.nextInt(nodes.size() - joins);
      List<PhraseTree> children = nodes.subList(start, start + joins + 1);
      PhraseTree phrase = PhraseTree.phrase(labels.get(left - 1), List.copyOf(children));
      children.clear();
      nodes.add(start, phrase);
    }
    return PhraseTree.phrase(tree.label(), nodes);
  }

  private static void collectLabels(PhraseTree node, List<String> labels) {
    if (!node.isPreterminal()) {
      labels.add(node.label());
      node.children().forEach(child -> collectLabels(child, labels));
    }
  }

  /** Hangs one of two neighbouring subtrees on the other, until one is left. */
  private static DependencyTree dependencies(DependencyTree tree, Random random) {
    List<Integer> tops = new ArrayList<>();
    for (int word = 0; word < tree.size(); word++) {
      tops.add(word);
    }
    int[] heads = new int[tree.size()];
    while (tops.size() > 1) {
      int left = random.nextInt(tops.size() - 1);
      int dependent = tops.remove(left + random.nextInt(2));
      heads[dependent] = tops.get(left);
    }
    int root = tops.get(0);
    heads[root] = DependencyTree.ROOT;
    // The new root and the old one exchange their labels.
    List<String> labels = new ArrayList<>(tree.labels());
    Collections.swap(labels, root, tree.heads().indexOf(DependencyTree.ROOT));
    return DependencyTree.of(tree.sentence(), heads, labels);
  }
}
