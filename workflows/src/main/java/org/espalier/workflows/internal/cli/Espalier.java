package org.espalier.workflows.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.espalier.api.Catalogue;
import org.espalier.api.InputException;
import org.espalier.api.Names;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Builds the commands, runs one, and turns its failure into a message and an exit status. */
public final class Espalier {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int USER_AT_FAULT = 2;

  private static final String COMPLETION = "--completion";

  private final Terminal terminal;
  private final InputStream standardInput;
  private final Map<String, String> environment;
  private final Supplier<Catalogue> tasks;

  /** With the tasks on the class path. */
  public Espalier(Terminal terminal, InputStream standardInput, Map<String, String> environment) {
    this(terminal, standardInput, environment, Catalogue::load);
  }

  public Espalier(
      Terminal terminal,
      InputStream standardInput,
      Map<String, String> environment,
      Supplier<Catalogue> tasks) {
    this.terminal = terminal;
    this.standardInput = standardInput;
    this.environment = environment;
    this.tasks = tasks;
  }

  /** Returns the exit status. */
  public int execute(String... arguments) {
    try {
      CommandLine commands = commands(arguments.length == 0 ? "" : arguments[0]);
      if (List.of(arguments).equals(List.of(COMPLETION))) {
        terminal.out().print(AutoComplete.bash("espalier", commands));
        return DONE;
      }
      return commands.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    } catch (InputException | OutOfMemoryError e) {
      return explain(e);
    } finally {
      terminal.clearStatus();
    }
  }

  private CommandLine commands(String wanted) {
    Session session = new Session(terminal, environment, tasks.get());
    CommandSpec root = CommandSpec.create().name("espalier").version("Espalier " + Build.id());
    root.addOption(Options.help());
    root.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    root.addOption(
        OptionSpec.builder(COMPLETION)
            .description("Print a completion script for bash and zsh.")
            .build());
    root.usageMessage()
        .description(
            "Trains and compares syntactic parsers by what they do for machine translation.")
        .footer(
            "",
            "Each command has --help. Exit status: 0 done, 2 bad input or usage, 1 anything else.");
    // Building a command costs start-up time, so only the wanted one is built.
    Map<String, Supplier<CommandSpec>> available = new LinkedHashMap<>();
    workflowCommands(session)
        .forEach(
            (name, command) ->
                available.put(
                    name,
                    () -> CommandSpec.forAnnotatedObject(command.get()).addOption(Options.help())));
    for (Task task : session.catalogue().tasks()) {
      available.put(
          task.declaration().name(), () -> new TaskCommand(task, terminal, standardInput).spec());
    }
    if (available.containsKey(wanted)) {
      available.keySet().retainAll(Set.of(wanted));
    } else if (!wanted.isEmpty() && !wanted.startsWith("-")) {
      throw new InputException(
          "There is no command '" + wanted + "'.", Names.suggest(wanted, available.keySet()));
    }
    available.forEach((name, command) -> root.addSubcommand(name, command.get()));
    return HelpSections.addTo(new CommandLine(root))
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setParameterExceptionHandler((fault, arguments) -> explainUsage(fault))
        .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure));
  }

  private Map<String, Supplier<Object>> workflowCommands(Session session) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("init", () -> new InitCommand(session, standardInput));
    commands.put("run", () -> new RunCommand(session));
    commands.put("plan", () -> new PlanCommand(session));
    commands.put("attach", () -> new AttachCommand(session));
    commands.put("cancel", () -> new CancelCommand(session));
    commands.put("status", () -> new StatusCommand(session));
    commands.put("logs", () -> new LogsCommand(session));
    commands.put("report", () -> new ReportCommand(session));
    commands.put("show", () -> new ShowCommand(session));
    commands.put("export", () -> new ExportCommand(session));
    commands.put("diff", () -> new DiffCommand(session));
    commands.put("gc", () -> new GcCommand(session));
    commands.put("corpora", () -> new CorporaCommand(session));
    commands.put("services", () -> new ServicesCommand(session.terminal(), session.environment()));
    commands.put("sync", () -> new SyncCommand(session));
    commands.put("manual", () -> new ManualCommand(session));
    commands.put("step", () -> new StepCommand(session));
    commands.put("compute", () -> new ComputeCommand(session, standardInput));
    return commands;
  }

  private int explainUsage(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String hint = "";
    if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
        && unmatched.isUnknownOption()) {
      hint = Names.suggest(unmatched.getUnmatched().get(0), command.optionsMap().keySet()) + " ";
    }
    terminal.say(
        "error: "
            + fault.getMessage()
            + ". "
            + hint
            + "See '"
            + command.qualifiedName()
            + " --help'.");
    return USER_AT_FAULT;
  }

  private int explain(Throwable failure) {
    Failure explained = Failure.of(failure);
    terminal.say("error: " + explained.message());
    if (!explained.trace().isEmpty()) {
      terminal.say(explained.trace());
    }
    return explained.userAtFault() ? USER_AT_FAULT : FAILED;
  }
}
