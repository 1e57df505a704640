package org.espalier.workflows.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.espalier.api.Measurements;
import org.espalier.api.Output;
import org.espalier.api.Settings;
import org.espalier.api.Shard;
import org.espalier.api.Signature;
import org.espalier.api.Task;
import org.jspecify.annotations.Nullable;

/**
 * One node of the plan.
 *
 * @param name as in the spec; within a recipe, {@code use/step}
 * @param axes the values of the axes that it depends on
 * @param onHost whether it needs the network, and so runs on the host whatever the executor
 * @param timed whether it measures time, and so is never reused
 * @param part if it is a shard, which one
 * @param shards if it only joins shards, their keys in order
 */
public record Step(
    String key,
    String name,
    Map<String, String> axes,
    Work work,
    List<Output> outputs,
    boolean shardable,
    boolean onHost,
    boolean timed,
    @Nullable Part part,
    List<String> shards) {

  /** Every step has this output too: its {@link Measurements} as JSON. */
  public static final String METRICS = "metrics.json";

  /** The one parameter that a spec may give as a list: a program and its arguments. */
  public static final String COMMAND = "command";

  /** A shard of the step whose key is {@code whole}. */
  public record Part(String whole, Shard shard) {}

  public static Step of(String name, Map<String, String> axes, Settings settings, Work work) {
    Signature signature = settings.signature();
    Task task = signature.task();
    return new Step(
        work.key(),
        name,
        axes,
        work,
        signature.outputs(),
        task.shardable(settings),
        task.usesNetwork(),
        task.measuresTime(),
        null,
        List.of());
  }

  /** Such as {@code retrained[nbest=8, weight=10]}. */
  public String label() {
    StringJoiner details = new StringJoiner(", ", "[", "]").setEmptyValue("");
    axes.forEach((axis, value) -> details.add(axis + "=" + value));
    if (part != null) {
      details.add("shard " + (part.shard.index() + 1) + " of " + part.shard.count());
    }
    return name + details;
  }

  /** The names of the files that it stores: its outputs and its measurements. */
  public List<String> files() {
    return Stream.concat(outputs.stream().map(Output::name), Stream.of(METRICS)).toList();
  }

  /** False for a shard, and for a step that a table or a claim adds. */
  public boolean comesFromSpec() {
    return part == null && !name.contains(":");
  }

  public boolean isModel(String output) {
    return outputs.stream()
        .anyMatch(own -> own.name().equals(output) && own.kind() == Output.Kind.MODEL);
  }

  /** The keys of the steps that must end first. */
  public List<String> needs() {
    Stream<String> read =
        work.refs().stream().filter(ref -> ref.kind() == Ref.Kind.STEP).map(Ref::location);
    return Stream.concat(read, shards.stream()).distinct().toList();
  }

  /** Its shards, and then the step that joins them, which keeps this step's key. */
  List<Step> split(int count) {
    List<Step> steps = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      String shardKey = Work.hash(List.of(key, index + "/" + count));
      steps.add(
          new Step(
              shardKey,
              name,
              axes,
              work,
              outputs,
              false,
              onHost,
              timed,
              new Part(key, new Shard(index, count)),
              List.of()));
    }
    steps.add(
        new Step(
            key,
            name,
            axes,
            work,
            outputs,
            false,
            onHost,
            timed,
            null,
            steps.stream().map(Step::key).toList()));
    return steps;
  }
}
