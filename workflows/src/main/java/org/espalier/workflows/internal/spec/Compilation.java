package org.espalier.workflows.internal.spec;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.espalier.api.Catalogue;

/** What all scopes of one compilation share. */
final class Compilation {
  private static final int MOST_RECIPES = 10_000;

  private final Faults faults = new Faults();
  private final Context context;
  private final Overrides overrides;
  private final Corpora corpora;
  private final StepFactory steps;
  private final Map<Path, Node.Mapping> files = new HashMap<>();
  private final Deque<Runnable> checks = new ArrayDeque<>();
  private final Evaluation evaluation = new Evaluation();
  private boolean narrowed;
  private int recipes;

  Compilation(Context context, Path specFolder, Map<String, String> set) {
    this.context = context;
    this.overrides = new Overrides(set);
    this.corpora = new Corpora(this, context, specFolder);
    this.steps =
        new StepFactory(context.catalogue(), faults, new DataFiles(corpora, context.models()));
  }

  Faults faults() {
    return faults;
  }

  Overrides overrides() {
    return overrides;
  }

  Corpora corpora() {
    return corpora;
  }

  StepFactory steps() {
    return steps;
  }

  Path experiments() {
    return context.experiments();
  }

  Catalogue catalogue() {
    return context.catalogue();
  }

  Evaluation evaluation() {
    return evaluation;
  }

  /** Notes that {@code --set} or a preset has left out one of an axis's named choices. */
  void narrow() {
    narrowed = true;
  }

  /** If not, that something depends on no axis may be no fault of the spec. */
  boolean seesAllCases() {
    return !narrowed && !evaluation.isPartial();
  }

  Node.Mapping read(Path file) {
    return files.computeIfAbsent(
        file.toAbsolutePath().normalize(), key -> YamlReader.read(file, faults));
  }

  void countRecipe(Position at) {
    if (++recipes > MOST_RECIPES) {
      throw at.fault(
          "This is past the limit of " + MOST_RECIPES + " uses of recipes.",
          "Check that no recipe uses itself.");
    }
  }

  /** Queues a check for when all names are defined. */
  void checkLater(Runnable check) {
    checks.add(check);
  }

  void runChecks() {
    while (!checks.isEmpty()) {
      checks.remove().run();
    }
  }
}
