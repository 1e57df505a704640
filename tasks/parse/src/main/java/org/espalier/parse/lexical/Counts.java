package org.espalier.parse.lexical;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** The weighted counts of one distribution's events, at all its levels. */
final class Counts {
  /** The number of a context or event that was never counted. */
  static final int UNSEEN = -1;

  /** Keys in order of first appearance, each with its count and one more number. */
  private static final class Tally {
    final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(1024, 0.6f);
    final LongArrayList keys = new LongArrayList();
    final DoubleArrayList counts = new DoubleArrayList();
    final IntArrayList owners = new IntArrayList();

    int find(long key) {
      return numbers.getOrDefault(key, UNSEEN);
    }

    int add(long key, int owner) {
      numbers.put(key, keys.size());
      keys.add(key);
      counts.add(0);
      owners.add(owner);
      return keys.size() - 1;
    }
  }

  final Distribution distribution;

  /** A context is owned by its level, and an event by its context. */
  private final Tally contexts = new Tally();

  private final Tally events = new Tally();

  /** By context: how many different outcomes it has had. */
  private final IntArrayList outcomes = new IntArrayList();

  private final long[] keys;

  Counts(Distribution distribution) {
    this.distribution = distribution;
    this.keys = new long[distribution.levels()];
  }

  void add(State state, int outcome, double weight) {
    for (int level = 0; level < keys.length; level++) {
      long key = Distribution.event(distribution.context(level, state, keys), outcome);
      int event = events.find(key);
      if (event == UNSEEN) {
        int context = contexts.find(keys[level]);
        if (context == UNSEEN) {
          context = contexts.add(keys[level], level);
          outcomes.add(0);
        }
        outcomes.elements()[context]++;
        event = events.add(key, context);
      }
      events.counts.elements()[event] += weight;
      contexts.counts.elements()[events.owners.getInt(event)] += weight;
    }
  }

  /** What the counts so far say of an event that is not among them. */
  Smoothing.Evidence evidence(State state, int outcome) {
    Smoothing.Evidence evidence = new Smoothing.Evidence(keys.length);
    for (int level = 0; level < keys.length; level++) {
      int context = contexts.find(distribution.context(level, state, keys));
      if (context != UNSEEN) {
        int event = events.find(Distribution.event(keys[level], outcome));
        double total = contexts.counts.getDouble(context);
        double count = event == UNSEEN ? 0 : events.counts.getDouble(event);
        evidence.set(level, count / total, total, outcomes.getInt(context));
      }
    }
    return evidence;
  }

  /** Contexts and events together. */
  int size() {
    return contexts.keys.size() + events.keys.size();
  }

  /** Stores 1 - λ for each context, and λ times its relative frequency for each event. */
  void estimate(Smoothing smoothing, ProbabilityTable table) {
    double[] trust = new double[outcomes.size()];
    Arrays.setAll(
        trust,
        context ->
            smoothing.trust(
                contexts.owners.getInt(context),
                contexts.counts.getDouble(context),
                outcomes.getInt(context)));
    for (int context = 0; context < trust.length; context++) {
      table.put(contexts.keys.getLong(context), 1 - trust[context]);
    }
    for (int event = 0; event < events.keys.size(); event++) {
      int context = events.owners.getInt(event);
      double frequency = events.counts.getDouble(event) / contexts.counts.getDouble(context);
      table.put(events.keys.getLong(event), trust[context] * frequency);
    }
  }
}
