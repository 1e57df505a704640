package org.espalier.workflows.internal.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.espalier.api.Catalogue;
import org.espalier.api.Field;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Signature;
import org.espalier.workflows.internal.Shells;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Work;
import org.espalier.workflows.internal.store.Store;

/** The commands that made some steps, as a script that makes them again in an empty folder. */
record Trace(Plan plan, Store store, Catalogue catalogue) {
  String script(List<String> keys) {
    List<Step> steps = plan.closure(keys).stream().filter(step -> step.part() == null).toList();
    Set<String> read = new HashSet<>();
    StringBuilder script = new StringBuilder();
    steps.forEach(step -> step.work().refs().forEach(ref -> read.add(ref.identity())));
    steps.stream()
        .flatMap(step -> Stream.concat(step.work().refs().stream(), step.work().named().stream()))
        .filter(ref -> !ref.name().isEmpty())
        .map(ref -> comment("Data: " + ref.name() + ", SHA-256 " + store.checksum(ref)))
        .distinct()
        .forEach(script::append);
    FileNames names = new FileNames(plan);
    for (Step step : steps) {
      script.append('\n').append(comment(step.label() + ", version " + step.work().version()));
      script.append(
          command(
              step,
              names,
              output ->
                  keys.contains(step.key())
                      || read.contains(Ref.output(step.key(), output).identity())));
    }
    return script.toString();
  }

  private String command(Step step, FileNames names, Predicate<String> isNeeded) {
    Work work = step.work();
    StringJoiner line = new StringJoiner(" ", "espalier ", "\n").add(work.task());
    Map<String, Field> fields =
        new Signature(catalogue.get(work.task()), work.parameters()::get).arguments();
    work.parameters()
        .forEach(
            (name, value) -> {
              if (!(fields.get(name) instanceof Parameter<?> parameter
                  && parameter.fallbackText().equals(Optional.of(value)))) {
                line.add(Shells.quoted("--" + name + "=" + value));
              }
            });
    work.inputs()
        .forEach(
            (name, refs) ->
                refs.forEach(ref -> line.add(Shells.quoted("--" + name + "=" + file(ref, names)))));
    for (Output output : step.outputs()) {
      if (isNeeded.test(output.name()) || output.equals(step.outputs().get(0))) {
        line.add(
            Shells.quoted("--out-" + output.name() + "=" + names.of(step.key(), output.name())));
      }
    }
    return line.toString();
  }

  /** A command writes no file of its scores, so that one is the store's. */
  private String file(Ref ref, FileNames names) {
    return ref.kind() == Ref.Kind.STEP && !ref.detail().equals(Step.METRICS)
        ? names.of(ref.location(), ref.detail())
        : store.path(ref).toString();
  }

  private static String comment(String text) {
    return "# " + text.replaceAll("\\R", " ") + "\n";
  }
}
