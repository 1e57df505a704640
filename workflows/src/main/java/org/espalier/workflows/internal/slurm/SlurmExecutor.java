package org.espalier.workflows.internal.slurm;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.run.LocalExecutor;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/** Runs downloads on the host, and then the rest of a plan as jobs of Slurm. */
public final class SlurmExecutor implements Executor {
  private static final String FILE = "jobs.json";

  /**
   * What a run has submitted. It is kept with the run, for {@code attach} and {@code cancel}.
   *
   * @param ids by the key of a step, its latest job or its task of an array
   */
  record Submission(List<Job> jobs, Map<String, String> ids) {}

  @Override
  public String name() {
    return "slurm";
  }

  @Override
  public boolean detaches() {
    return true;
  }

  @Override
  public void check(Execution how) {
    requireNonNull(new Slurm(how.environment()).locate("sbatch"));
  }

  @Override
  public void execute(Execution how, Plan plan, Store store, RunRecord run, Survey before)
      throws IOException, InterruptedException {
    if (!new LocalExecutor().downloadFor(how, plan, store, run, before)) {
      return;
    }
    Survey survey = new Survey(plan, store);
    List<Step> pending = plan.steps().stream().filter(step -> !survey.isDone(step.key())).toList();
    Submission submission =
        new Submission(new Jobs(how, store, run).of(pending), new LinkedHashMap<>());
    submit(submission, key -> true, how, plan, store, run);
    if (!how.detach()) {
      follow(submission, how, plan, store, run);
    }
  }

  @Override
  public void attach(Execution how, Plan plan, Store store, RunRecord run, boolean retry)
      throws IOException, InterruptedException {
    Submission submission = read(store, run);
    if (retry) {
      if (!going(submission, new Slurm(how.environment())).isEmpty()) {
        throw new InputException(
            "Slurm still has jobs of this run.",
            "Wait for them with 'espalier attach', or stop them with 'espalier cancel'.");
      }
      Survey survey = new Survey(plan, store);
      submit(submission, key -> !survey.isDone(key), how, plan, store, run);
    }
    follow(submission, how, plan, store, run);
  }

  @Override
  public void cancel(Execution how, Store store, RunRecord run)
      throws IOException, InterruptedException {
    Slurm slurm = new Slurm(how.environment());
    slurm.cancel(going(read(store, run), slurm));
  }

  /** The jobs that have not ended, the last first, so that cancelling one starts no other. */
  private static List<String> going(Submission submission, Slurm slurm)
      throws IOException, InterruptedException {
    Map<String, String> states = slurm.states();
    return submission.ids.values().stream()
        .filter(id -> states.containsKey(id) && JobStates.isGoing(states.get(id)))
        .map(SlurmExecutor::wholeJob)
        .distinct()
        .sorted(Comparator.<String>comparingLong(Long::parseLong).reversed())
        .toList();
  }

  private static String wholeJob(String id) {
    return id.replaceFirst("_.*", "");
  }

  private static void submit(
      Submission submission,
      Predicate<String> wanted,
      Execution how,
      Plan plan,
      Store store,
      RunRecord run)
      throws IOException, InterruptedException {
    Slurm slurm = new Slurm(how.environment());
    Path folder = Files.createDirectories(folder(store, run));
    Map<String, Step> steps = plan.index();
    Map<String, String> fresh = new LinkedHashMap<>();
    run.detach(store);
    try {
      for (Job job :
          submission.jobs.stream()
              .map(whole -> whole.only(wanted))
              .filter(left -> !left.steps().isEmpty())
              .toList()) {
        List<String> after =
            job.steps().stream()
                .flatMap(key -> requireNonNull(steps.get(key)).needs().stream())
                .flatMap(need -> Stream.ofNullable(fresh.get(need)))
                .map(SlurmExecutor::wholeJob)
                .distinct()
                .toList();
        String id = slurm.submit(job, after, folder);
        for (int at = 0; at < job.steps().size(); at++) {
          fresh.put(job.steps().get(at), job.array() ? id + "_" + at : id);
        }
        submission.ids.putAll(fresh);
        Store.replace(folder.resolve(FILE), Json.write(submission));
      }
    } catch (IOException e) {
      slurm.cancel(going(submission, slurm));
      run.end(store);
      throw e;
    }
    how.terminal()
        .say(
            "Slurm has "
                + fresh.size()
                + " steps in "
                + fresh.values().stream().map(SlurmExecutor::wholeJob).distinct().count()
                + " jobs. Their logs go to "
                + folder);
  }

  private static void follow(
      Submission submission, Execution how, Plan plan, Store store, RunRecord run)
      throws IOException, InterruptedException {
    new JobStates(new Slurm(how.environment()), submission.ids, plan, store, how.terminal())
        .showUntilEnd(folder(store, run));
    if (!new Survey(plan, store).isComplete()) {
      how.terminal().say("To submit what is left: espalier attach --retry " + run.id());
    }
  }

  private static Path folder(Store store, RunRecord run) {
    return run.folder(store).resolve("slurm");
  }

  private static Submission read(Store store, RunRecord run) throws IOException {
    Path file = folder(store, run).resolve(FILE);
    if (!Files.exists(file)) {
      throw new InputException(
          "The run " + run.id() + " has no jobs on Slurm.", "Run its spec again.");
    }
    return Json.read(file, Submission.class);
  }
}
