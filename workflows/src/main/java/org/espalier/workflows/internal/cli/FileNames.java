package org.espalier.workflows.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;

/**
 * Gives the outputs of a plan's steps distinct names that say what they are, and that are safe as
 * files.
 */
final class FileNames {
  private static final int LONGEST = 180;

  private final Map<String, String> stems = new HashMap<>();

  FileNames(Plan plan) {
    Set<String> taken = new HashSet<>();
    for (Step step : plan.steps()) {
      StringJoiner parts = new StringJoiner(".").add(step.name());
      step.axes().forEach((axis, value) -> parts.add(axis + "=" + value));
      String stem =
          parts.toString().replaceAll("[^\\p{L}\\p{N}.=+_-]+", "-").replaceFirst("^[.-]+", "_");
      while (stem.getBytes(UTF_8).length > LONGEST) {
        stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
      }
      // Some file systems do not tell upper from lower case.
      boolean free = step.part() != null || taken.add(stem.toLowerCase(Locale.ROOT));
      stems.put(step.key(), free ? stem : stem + "." + step.key());
    }
  }

  String of(String key, String output) {
    return stems.get(key) + "." + output;
  }
}
