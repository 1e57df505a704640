package org.espalier.workflows.internal.airflow;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.Times;
import org.espalier.workflows.internal.airflow.AirflowClient.DagRun;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.services.Server;
import org.espalier.workflows.internal.services.Service;
import org.espalier.workflows.internal.services.Services;
import org.espalier.workflows.internal.spec.Profile;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;

/** Hands runs to Airflow, and follows them. */
public final class Airflow {
  /** By default, Airflow looks for new files every five minutes. */
  private static final Duration DISCOVERY_LIMIT = Duration.ofMinutes(11);

  private static final Duration PAUSE = Duration.ofSeconds(1);

  private final Map<String, String> environment;
  private final Terminal terminal;

  public Airflow(Map<String, String> environment, Terminal terminal) {
    this.environment = environment;
    this.terminal = terminal;
  }

  /** Throws an {@link InputException} if there is no Airflow to ask. This makes no request. */
  void check(Profile profile) throws IOException {
    dags(profile);
    profile.airflow().site().ifPresent(site -> login());
  }

  /** Has Airflow start on the steps that the store lacks. */
  void submit(Execution how, Plan plan, Store store, RunRecord run)
      throws IOException, InterruptedException {
    Profile profile = how.profile();
    URI url = profile.airflow().site().map(Profile.Site::url).orElse(null);
    AirflowClient client = connect(url);
    DagRun dagRun = dagRun(run);
    // Asking first finds a wrong address or login before anything is built or written.
    client.knows(dagRun.dag());
    Set<String> pools = new TreeSet<>(profile.airflow().pool().stream().toList());
    plan.steps().forEach(step -> profile.resourcesOf(step.name()).pool().ifPresent(pools::add));
    for (String pool : pools) {
      if (!client.hasPool(pool)) {
        // Airflow would take the run, and never start it.
        throw new InputException(
            "Airflow has no pool '" + pool + "'.",
            "Make it under Admin > Pools, or correct the profile.");
      }
    }
    Survey survey = new Survey(plan, store);
    Predicate<Step> pending = step -> !survey.isDone(step.key());
    Launcher launcher = Launcher.of(profile, run.folder(store), environment, terminal);
    Path file = dags(profile).resolve(dagRun.dag() + ".py");
    Store.replace(file, new Dag(plan, store, run, pending, how, launcher).source());
    terminal.say("Waiting for Airflow to find " + file);
    awaitDiscovery(client, dagRun.dag(), file);
    client.unpause(dagRun.dag());
    new Submission(url, plan.steps().stream().filter(pending).map(Step::key).toList())
        .save(run, store);
    run.detach(store);
    client.trigger(dagRun);
    terminal.say("Airflow: " + client.page(dagRun));
  }

  /** Has a submitted run's failed steps, and those that waited for them, run again. */
  public void retry(RunRecord run, Store store) throws IOException {
    connect(Submission.of(run, store).url()).clearFailed(dagRun(run));
  }

  void cancel(RunRecord run, Store store) throws IOException {
    connect(Submission.of(run, store).url()).markFailed(dagRun(run));
  }

  /** Shows a submitted run until it ends. */
  public void follow(Plan plan, Store store, RunRecord run)
      throws IOException, InterruptedException {
    Submission submission = Submission.of(run, store);
    Set<String> keys = Set.copyOf(submission.steps());
    List<Step> steps = plan.steps().stream().filter(step -> keys.contains(step.key())).toList();
    new Watch(connect(submission.url()), dagRun(run), steps, store, terminal).untilEnd();
  }

  private static DagRun dagRun(RunRecord run) {
    return new DagRun(Dag.id(run), run.id());
  }

  private void awaitDiscovery(AirflowClient client, String dag, Path file)
      throws IOException, InterruptedException {
    Instant start = Instant.now();
    while (!client.knows(dag)) {
      Optional<String> error = client.importError(dag + ".py");
      if (error.isPresent()) {
        Files.delete(file);
        throw new InputException(
            "Airflow could not load the DAG:\n" + error.get().strip() + "\n",
            "It needs Airflow 3 with the standard provider, and the Docker provider for steps in"
                + " containers.");
      }
      Duration waited = Duration.between(start, Instant.now());
      if (waited.compareTo(DISCOVERY_LIMIT) > 0) {
        throw InputException.in(
            file.toString(),
            "Airflow has not found this file in " + Times.format(waited) + ".",
            "Check that its DAG processor runs, and reads this folder.");
      }
      terminal.status(() -> "Waiting for Airflow to find the DAG: " + Times.format(waited));
      Thread.sleep(PAUSE.toMillis());
    }
  }

  private Path dags(Profile profile) throws IOException {
    Optional<Profile.Site> site = profile.airflow().site();
    Path folder = site.isPresent() ? site.get().dags() : ownServer().dags();
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw InputException.in(
          folder.toString(),
          "A DAG cannot be written here.",
          "Set the profile's 'dags' to a folder that Airflow reads and you may write.");
    }
    return folder;
  }

  private AirflowClient connect(@Nullable URI url) throws IOException {
    if (url != null) {
      return new AirflowClient(new Connection(url, login(), PAUSE));
    }
    Server server = ownServer();
    return new AirflowClient(
        new Connection(
            server.address(), Login.withPassword(server.user(), server.password()), PAUSE));
  }

  private Server ownServer() throws IOException {
    return new Services(environment)
        .find(Service.AIRFLOW)
        .orElseThrow(
            () ->
                new InputException(
                    "Airflow is not running.",
                    "Start it with 'espalier services up', or name another in a --profile."));
  }

  private Login login() {
    Login login =
        new Login(
            environment.getOrDefault("AIRFLOW_USERNAME", ""),
            environment.getOrDefault("AIRFLOW_PASSWORD", ""),
            environment.getOrDefault("AIRFLOW_TOKEN", "").strip());
    if (!login.canRenew() && login.token().isEmpty()) {
      throw new InputException(
          "There is no login for Airflow.",
          "Set AIRFLOW_USERNAME and AIRFLOW_PASSWORD, or AIRFLOW_TOKEN.");
    }
    if (!login.token().matches("[!-~]*")) {
      throw new InputException("AIRFLOW_TOKEN is not a token.", "Set it to the token alone.");
    }
    return login;
  }
}
