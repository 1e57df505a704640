package org.espalier.translate.internal.rules;

import java.io.IOException;
import java.util.Arrays;
import org.espalier.api.InputFile;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.ModelReader;
import org.espalier.translate.internal.storage.MappedModel;
import org.espalier.translate.internal.storage.Scratch;

/** Converts a rule table of format 1, which is a model of whole arrays. */
final class FirstRuleFormat {
  private FirstRuleFormat() {}

  /** Sequences end to end, with the start of each. */
  private record Packed(int[] starts, int[] symbols) {
    int[] get(int sequence) {
      return Arrays.copyOfRange(symbols, starts[sequence], starts[sequence + 1]);
    }
  }

  static MappedModel convert(InputFile file) throws IOException {
    try (ModelReader in = new ModelReader(file, RuleIndex.KIND);
        Scratch scratch = new Scratch(Scratch.systemFolder())) {
      RuleIndexWriter out =
          new RuleIndexWriter(
              in.readString().equals("TARGET"),
              in.readStrings().stream().findFirst().map(Binarization::valueOf),
              in.readStrings(),
              in.readStrings(),
              scratch);
      Packed fragments = new Packed(in.readInts(), in.readInts());
      Packed strings = new Packed(in.readInts(), in.readInts());
      int[] firstRules = in.readInts();
      int[] fields = in.readInts();
      float[] scores = new float[RuleIndex.SCORES];
      for (int fragment = 0; fragment + 1 < firstRules.length; fragment++) {
        out.addFragment(fragments.get(fragment));
        for (int rule = firstRules[fragment]; rule < firstRules[fragment + 1]; rule++) {
          int at = (2 + scores.length) * rule;
          for (int score = 0; score < scores.length; score++) {
            scores[score] = Float.intBitsToFloat(fields[at + 2 + score]);
          }
          out.addRule(strings.get(fields[at]), fields[at], fields[at + 1], scores);
        }
      }
      return out.finish().map();
    }
  }
}
