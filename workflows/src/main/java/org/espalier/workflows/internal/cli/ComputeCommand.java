package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.container.ContainerMain;
import org.espalier.workflows.internal.run.InProcess;
import picocli.CommandLine.Command;

/** The command {@code compute}, which a step's container runs. */
@Command(hidden = true, description = "Computes the step that standard input describes.")
record ComputeCommand(Session session, InputStream standardInput) implements Callable<Integer> {
  @Override
  public Integer call() throws IOException, InterruptedException {
    new ContainerMain(new InProcess(session.catalogue()), session.terminal().out())
        .serve(standardInput);
    return Espalier.DONE;
  }
}
