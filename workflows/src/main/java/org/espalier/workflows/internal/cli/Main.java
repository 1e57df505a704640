package org.espalier.workflows.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;
import org.espalier.api.Catalogue;
import org.espalier.workflows.internal.Terminal;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Terminal terminal = new Terminal(out, err, Integer.getInteger("espalier.columns", 0));
    // No option is a date or belongs to SQL, and Picocli would load all their classes.
    System.setProperty("picocli.converters.excludes", "java.sql.*|java.time.*");
    Supplier<Catalogue> tasks =
        () ->
            Catalogue.loadOnly(arguments.length == 0 ? "" : arguments[0])
                .orElseGet(Catalogue::load);
    System.exit(new Espalier(terminal, System.in, System.getenv(), tasks).execute(arguments));
  }
}
