package org.espalier.translate.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.espalier.corpus.Binarization;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.ModelContent;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;
import org.espalier.translate.internal.storage.Sequences;
import org.jspecify.annotations.Nullable;

/** Lays out a {@link RuleIndex}, from its fragments in order, each followed by its rules. */
public final class RuleIndexWriter {
  /** Only a table with target trees has this part. */
  final @Nullable TargetSidesWriter targetSides;

  private final Optional<Binarization> binarization;
  private final List<String> productions;
  private final List<String> words;
  private final Sequences.Writer fragments;
  private final Sequences.Writer strings;
  private final IntFile firstRules;
  private final IntFile fields;
  private int size;

  /** The productions and words are in order of their numbers. */
  public RuleIndexWriter(
      boolean targetTrees,
      Optional<Binarization> binarization,
      List<String> productions,
      List<String> words,
      Scratch scratch) {
    this.binarization = binarization;
    this.productions = productions;
    this.words = words;
    targetSides = targetTrees ? new TargetSidesWriter(productions, scratch) : null;
    fragments = new Sequences.Writer(scratch);
    strings = new Sequences.Writer(scratch);
    firstRules = new IntFile(scratch);
    fields = new IntFile(scratch);
  }

  public void addFragment(int[] fragment) {
    fragments.add(fragment);
    firstRules.add(size);
    if (targetSides != null) {
      targetSides.addFragment(fragment);
    }
  }

  /** Adds a rule of the last fragment. */
  public void addRule(int[] string, int stringNumber, int count, float... scores) {
    strings.add(string);
    fields.add(stringNumber);
    fields.add(count);
    for (float score : scores) {
      fields.addFloat(score);
    }
    if (targetSides != null) {
      targetSides.addRule(size, string, count);
    }
    size = Math.incrementExact(size);
  }

  /** The number of rules so far. */
  public int size() {
    return size;
  }

  public ModelContent finish() {
    firstRules.add(size);
    List<Section> sections = new ArrayList<>();
    sections.addAll(MappedVocabulary.sections(binarization.map(Enum::name).stream().toList()));
    sections.addAll(Productions.sections(productions));
    sections.addAll(MappedVocabulary.sections(words));
    sections.addAll(fragments.sections());
    sections.addAll(strings.sections());
    sections.addAll(List.of(firstRules, fields));
    if (targetSides != null) {
      sections.addAll(targetSides.finish());
    }
    return new ModelContent(RuleIndex.KIND, RuleIndex.FORMAT, sections);
  }
}
