package org.espalier.workflows.internal.run;

import java.util.Map;
import java.util.Optional;
import org.espalier.api.Catalogue;
import org.espalier.api.Needs;
import org.espalier.api.Settings;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Work;
import org.espalier.workflows.internal.spec.Profile;
import org.espalier.workflows.internal.store.Store;

/**
 * How the user wants steps to run. None of it changes a result.
 *
 * @param threads from the command line, or else from the profile
 * @param detach whether to return as soon as the run can go on alone
 */
public record Execution(
    Catalogue catalogue,
    Terminal terminal,
    Map<String, String> environment,
    Profile profile,
    Optional<Integer> threads,
    boolean detach) {

  /**
   * What a step's task declares that it needs, unless the profile says otherwise. An input that is
   * not stored yet counts as empty.
   */
  public Needs needs(Step step, Store store) {
    Work work = step.work();
    Needs declared =
        step.shards().isEmpty()
            ? work.needs(
                new Settings(catalogue.get(work.task()), work.parameters()),
                ref -> store.path(ref).toFile().length())
            : Needs.LITTLE;
    Profile.Resources given = profile.resourcesOf(step.name());
    return new Needs(
        step.timed() ? Integer.MAX_VALUE : given.megabytes().orElse(declared.megabytes()),
        given.threads().orElse(declared.threads()));
  }

  /** The threads of a step that runs on another machine. */
  public int threadsOnCluster(Step step, Store store) {
    return profile
        .resourcesOf(step.name())
        .threads()
        .orElse(Math.min(needs(step, store).threads(), threads.orElse(1)));
  }

  /**
   * The heap of a step in a process of its own: the profile's, or the usual one if that is enough.
   */
  public int heap(Step step, Store store, int usualMegabytes) {
    int declared = needs(step, store).megabytes();
    // A task that asks for the most there is only means to run alone.
    int enough =
        declared == Integer.MAX_VALUE ? usualMegabytes : Math.max(usualMegabytes, declared);
    return profile.resourcesOf(step.name()).megabytes().orElse(enough);
  }
}
