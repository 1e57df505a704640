package org.espalier.workflows.internal.container;

import java.io.IOException;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.run.InProcess;
import org.espalier.workflows.internal.run.Scheduler;
import org.espalier.workflows.internal.spec.Profile;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;

/** Schedules steps as {@code local} does, and computes them in containers. */
public abstract class ContainerExecutor implements Executor {
  private volatile @Nullable InContainer started;

  /** {@code --on podman}. */
  public static final class Podman extends ContainerExecutor {
    @Override
    public String name() {
      return "podman";
    }
  }

  /** {@code --on docker}. */
  public static final class Docker extends ContainerExecutor {
    @Override
    public String name() {
      return "docker";
    }
  }

  @Override
  public void execute(Execution how, Plan plan, Store store, RunRecord run, Survey before)
      throws IOException, InterruptedException {
    Profile.Image image = how.profile().image();
    Engine engine = Engine.of(name(), how.environment());
    String name = Image.provide(image, engine, how.environment(), how.terminal());
    String user = image.user().isPresent() ? image.user().get() : engine.userFor(run.folder(store));
    int heap = (int) (Runtime.getRuntime().maxMemory() >> 20);
    InContainer containers =
        new InContainer(
            engine,
            name,
            user,
            step -> how.heap(step, store, heap),
            new InProcess(how.catalogue()));
    started = containers;
    new Scheduler(how, plan, store, run, before, containers).runAll();
  }

  @Override
  public void stop() throws IOException, InterruptedException {
    InContainer containers = started;
    if (containers != null) {
      containers.exit();
    }
  }
}
