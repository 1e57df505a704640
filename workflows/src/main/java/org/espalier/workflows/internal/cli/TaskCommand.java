package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.espalier.api.Call;
import org.espalier.api.Domain;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.api.Names;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Signature;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Destination;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Progress;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.manual.Entry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A task as a subcommand, with flags derived from its declaration. */
final class TaskCommand implements Callable<Integer> {
  private static final String OUT = "--out";

  private final Task task;
  private final Terminal terminal;
  private final InputStream standardInput;
  private final List<Entry> entries;
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  TaskCommand(Task task, Terminal terminal, InputStream standardInput) {
    this.task = task;
    this.terminal = terminal;
    this.standardInput = standardInput;
    this.entries = Entry.all(task);
  }

  CommandSpec spec() {
    spec.interpolateVariables(false).name(task.declaration().name());
    spec.usageMessage()
        .description(plain(task.declaration().help()))
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .footer("", "A FILE may be compressed, and - is standard input or output.");
    Map<String, List<Entry>> byFlag = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (!(entry.field() instanceof Score)) {
        String prefix = entry.isArgument() ? "--" : OUT + "-";
        byFlag.computeIfAbsent(prefix + entry.field().name(), flag -> new ArrayList<>()).add(entry);
      }
    }
    Optional<String> first =
        byFlag.keySet().stream()
            .filter(flag -> flag.startsWith(OUT + "-") && !task.printsScores())
            .findFirst();
    byFlag.forEach(
        (flag, sharing) ->
            spec.addOption(
                first.equals(Optional.of(flag))
                    ? option(sharing, "Default: standard output.", OUT, flag)
                    : option(sharing, "", flag)));
    if (task.printsScores()) {
      spec.addOption(
          OptionSpec.builder(OUT)
              .type(String.class)
              .paramLabel("FILE")
              .description("The scores. Default: standard output.")
              .build());
      spec.addOption(
          OptionSpec.builder("--json")
              .type(boolean.class)
              .description("Print the scores as one JSON object.")
              .build());
    }
    spec.addOption(
        OptionSpec.builder("--threads")
            .type(String.class)
            .paramLabel("N")
            .description(Options.THREADS.help())
            .build());
    return spec.addOption(Options.help());
  }

  /** One flag serves all variants' fields of that name. */
  private static OptionSpec option(List<Entry> sharing, String lastLine, String... names) {
    List<String> help = new ArrayList<>();
    for (Entry entry : sharing) {
      help.add(plain(entry.describe()));
      entry.alternatives().forEach((name, about) -> help.add(plain("  " + name + ": " + about)));
    }
    if (!lastLine.isEmpty()) {
      help.add(lastLine);
    }
    OptionSpec.Builder option = OptionSpec.builder(names).description(help.toArray(String[]::new));
    Field field = sharing.get(0).field();
    if (field instanceof Input) {
      return option.type(String[].class).arity("1").paramLabel("FILE").build();
    }
    if (field instanceof Parameter<?> parameter && parameter.domain() instanceof Domain.Flag) {
      return option
          .type(String.class)
          .arity("0..1")
          .fallbackValue("true")
          .paramLabel("BOOL")
          .build();
    }
    return option.type(String.class).paramLabel(field instanceof Output ? "FILE" : "VALUE").build();
  }

  /** Picocli takes help as a format string. */
  private static String plain(String help) {
    return help.replace("%", "%%");
  }

  @Override
  public Integer call() throws IOException {
    Signature signature = new Signature(task, name -> given("--" + name));
    Progress progress = new Progress(terminal::say, now -> terminal.status(now::describe));
    Invocation invocation =
        new Invocation(task).monitor(progress).threads(Options.threads(given("--threads")));
    try (TaskFiles files = new TaskFiles(standardInput, terminal)) {
      Map<String, String> wanted = targets(signature);
      Map<String, String[]> inputs = setArguments(invocation);
      Optional<Input> streamed = task.streamed(inputs.keySet());
      streamed.ifPresent(
          input -> inputs.putIfAbsent(input.name(), new String[] {Destination.STANDARD}));
      boolean streams =
          streamed
                  .filter(
                      input ->
                          Arrays.equals(
                              inputs.get(input.name()), new String[] {Destination.STANDARD}))
                  .isPresent()
              && Destination.STANDARD.equals(wanted.get(signature.outputs().get(0).name()));
      for (Map.Entry<String, String[]> input : inputs.entrySet()) {
        for (String path : input.getValue()) {
          boolean live = streams && input.getKey().equals(streamed.orElseThrow().name());
          invocation.input(input.getKey(), live ? files.streamedInput() : files.input(path));
        }
      }
      if (streams) {
        invocation.streams(new Call.Streams(standardInput, files.streamedOutput()));
      }
      Map<String, Destination> targets = new LinkedHashMap<>();
      Map<String, FolderTarget> folders = new LinkedHashMap<>();
      for (Map.Entry<String, String> target : wanted.entrySet()) {
        String name = target.getValue();
        if (task.writesFolder() && FolderTarget.isMeant(name)) {
          folders.put(target.getKey(), FolderTarget.of(name));
        } else {
          targets.put(target.getKey(), files.target(name));
        }
      }
      Destination scoresTarget =
          task.printsScores()
              ? files.target(Objects.requireNonNullElse(given(OUT), Destination.STANDARD))
              : null;
      Invocation.Result result = run(invocation, files.folder());
      for (Map.Entry<String, Destination> target : targets.entrySet()) {
        target.getValue().copy(result.output(target.getKey()), terminal);
      }
      for (Map.Entry<String, FolderTarget> folder : folders.entrySet()) {
        folder.getValue().unpack(result.output(folder.getKey()));
      }
      ScoreText scores = new ScoreText(signature, result.measurements());
      if (scoresTarget != null) {
        boolean json = Boolean.TRUE.equals(spec.findOption("--json").getValue());
        scoresTarget.write(json ? scores.json() : scores.lines(), terminal);
      } else if (!scores.summary().isEmpty()) {
        terminal.say(scores.summary());
      }
    }
    return Espalier.DONE;
  }

  /** Sets the parameters, and returns the paths of each input that was given. */
  private Map<String, String[]> setArguments(Invocation invocation) {
    Map<String, String[]> inputs = new LinkedHashMap<>();
    for (Entry entry : entries.stream().filter(Entry::isArgument).toList()) {
      String name = entry.field().name();
      Object value = spec.findOption("--" + name).getValue();
      if (value instanceof String[] paths) {
        inputs.put(name, paths);
      } else if (value instanceof String text) {
        invocation.set(name, text);
      }
    }
    return inputs;
  }

  private static Invocation.Result run(Invocation invocation, Path folder) throws IOException {
    try {
      return invocation.run(folder);
    } catch (IOException e) {
      throw new Failure.Reported(Failure.of(e, "the temporary folder " + folder.getParent()));
    }
  }

  /** Where each wanted output goes. */
  private Map<String, String> targets(Signature signature) {
    List<String> written = signature.outputs().stream().map(Output::name).toList();
    Map<String, String> targets = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry.field() instanceof Output output) {
        String target = given(OUT + "-" + output.name());
        boolean first = List.of(spec.findOption(OUT + "-" + output.name()).names()).contains(OUT);
        if (target != null && !written.contains(output.name())) {
          throw new InputException(
              signature + " writes no '" + output.name() + "'.",
              Names.suggest(output.name(), written));
        }
        if (first
            && target == null
            && output.kind() == Output.Kind.MODEL
            && Boolean.getBoolean("espalier.screen")) {
          throw new InputException("A model is not for the screen.", "Add --out FILE.");
        }
        if (target != null || (first && written.contains(output.name()))) {
          targets.put(output.name(), Objects.requireNonNullElse(target, Destination.STANDARD));
        }
      }
    }
    return targets;
  }

  private @Nullable String given(String flag) {
    OptionSpec option = spec.findOption(flag);
    return option == null ? null : option.getValue();
  }
}
