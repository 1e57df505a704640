package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;

/**
 * Lays out a {@link SourceTrie}. Sorted keys are a depth-first walk, which meets the nodes of each
 * depth in their order; so each depth is written apart, and the depths are then joined.
 */
final class SourceTrieWriter {
  private final Scratch scratch;

  /** A record is a key, an end mark that sorts first, and a rule's fields if it has a rule. */
  private final RecordSorter keys;

  private final IntArrayList record = new IntArrayList();

  // By depth. Here children and rules are numbered within their depth.
  private final List<IntFile> nodes = new ArrayList<>();
  private final List<IntFile> rules = new ArrayList<>();

  SourceTrieWriter(Scratch scratch) {
    this.scratch = scratch;
    keys = new RecordSorter(RecordSorter.WHOLE_RECORD, scratch);
  }

  void addRule(int[] key, int rule, long signature) {
    record.clear();
    record.addElements(0, key);
    record.add(SourceTrie.NONE);
    record.add(rule);
    record.add((int) signature);
    record.add((int) (signature >>> Integer.SIZE));
    keys.add(record);
  }

  /** Makes the nodes of a key, even if no rule has it. */
  void addPath(int[] key) {
    addRule(key, SourceTrie.NONE, 0);
  }

  List<Section> finish() {
    IntArrayList path = new IntArrayList();
    addNode(0, SourceTrie.NONE);
    for (Records key = keys.sorted(); key.next(); ) {
      int length = key.length() - 1 - SourceTrie.RULE;
      int shared = 0;
      while (shared < path.size() && key.get(shared) == path.getInt(shared)) {
        shared++;
      }
      path.size(shared);
      for (int at = shared; at < length; at++) {
        path.add(key.get(at));
        addNode(at + 1, key.get(at));
      }
      if (key.get(length + 1) != SourceTrie.NONE) {
        for (int field = length + 1; field < key.length(); field++) {
          rules.get(length).add(key.get(field));
        }
      }
    }
    return joinDepths();
  }

  private void addNode(int depth, int symbol) {
    while (nodes.size() <= depth + 1) {
      nodes.add(new IntFile(scratch));
      rules.add(new IntFile(scratch));
    }
    nodes.get(depth).add(symbol);
    nodes.get(depth).add(nodeCount(depth + 1));
    nodes.get(depth).add(ruleCount(depth));
  }

  private int nodeCount(int depth) {
    return Math.toIntExact(nodes.get(depth).size() / SourceTrie.NODE);
  }

  private int ruleCount(int depth) {
    return (int) (rules.get(depth).size() / SourceTrie.RULE);
  }

  private List<Section> joinDepths() {
    IntFile allNodes = new IntFile(scratch);
    IntFile allRules = new IntFile(scratch);
    int nodesSoFar = 0;
    int rulesSoFar = 0;
    for (int depth = 0; depth < nodes.size(); depth++) {
      nodesSoFar = Math.addExact(nodesSoFar, nodeCount(depth));
      IntFile.Reader node = nodes.get(depth).records();
      for (int left = nodeCount(depth); left > 0; left--) {
        allNodes.add(node.nextInt());
        allNodes.add(nodesSoFar + node.nextInt());
        allNodes.add(rulesSoFar + node.nextInt());
      }
      rulesSoFar += ruleCount(depth);
      IntFile.Reader rule = rules.get(depth).records();
      for (long left = rules.get(depth).size(); left > 0; left--) {
        allRules.add(rule.nextInt());
      }
      nodes.get(depth).close();
      rules.get(depth).close();
    }
    // One more node marks where the last one's children and rules end.
    allNodes.add(SourceTrie.NONE);
    allNodes.add(nodesSoFar);
    allNodes.add(rulesSoFar);
    return List.of(allNodes, allRules);
  }
}
