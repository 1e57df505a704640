package org.espalier.workflows.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.workflows.internal.mlflow.RegisteredModels;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.spec.SpecCompiler;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A spec, and the options that decide its plan. */
final class SpecOptions {
  @Parameters(paramLabel = "SPEC", description = "The experiment's YAML file.")
  private Path spec = Path.of("");

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "Only this table and its claims; may be repeated.")
  private List<String> tables = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Sets a variable; or an axis, as in nbest=1,8; or puts a file in place of an output, as in baseline.model=my.model. May be repeated.")
  private Map<String, String> set = new LinkedHashMap<>();

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "Applies one of the spec's presets; --set goes over it. May be repeated.")
  private List<String> presets = new ArrayList<>();

  @Option(
      names = "--corpora",
      paramLabel = "DIR",
      description = "Where to look for corpora before downloading them. Default: ESPALIER_CORPORA.")
  private @Nullable Path corpora;

  /** Registered models that the spec names are fetched into the store, unless offline. */
  Plan compile(Session session, Store store, boolean offline) {
    RegisteredModels models =
        new RegisteredModels(session.environment(), session.terminal(), store, offline);
    return SpecCompiler.compile(
        spec, set, presets, tables, session.context(corpora).withModels(models::fetch));
  }

  Path spec() {
    return spec;
  }

  Map<String, String> set() {
    return set;
  }
}
