package org.espalier.workflows.internal.airflow;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.plan.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayoutTest {
  @TempDir Path folder;

  private List<Step> steps(String spec, Object... options) throws IOException {
    Shell shell = new Shell(folder, Toys.catalogue());
    Shell.Exit exit = shell.run(spec, options);
    assertThat(exit.status()).as(exit.err()).isZero();
    return List.copyOf(shell.steps().values());
  }

  private static String outline(List<Layout.Box> boxes) {
    return boxes.stream()
        .map(
            box ->
                box instanceof Layout.Group group
                    ? group.title() + "(" + outline(group.members()) + ")"
                    : ((Layout.Single) box).step().label())
        .collect(joining("; "));
  }

  @Test
  void stepsAreGroupedByNameAndShardsWithTheirJoin() throws IOException {
    String spec =
        """
        axes: {n: [1, 2]}
        steps:
          a: {task: write, text: a}
          b: {task: write, before: $a.file, text: b, times: $n}
          c: {task: shout, source: $a.file}
        """;
    assertThat(outline(Layout.of(steps(spec, "--shards", 2))))
        .isEqualTo("a; b(b[n=1]; b[n=2]); c(c[shard 1 of 2]; c[shard 2 of 2]; c)");
  }

  @Test
  void aGroupThatWouldBeOnACycleIsOpened() throws IOException {
    String spec =
        """
        axes: {from: {start: $a.file, middle: $c.file}}
        steps:
          a: {task: write, text: a}
          b: {task: write, before: $from, text: b}
          c: {task: write, before: [$a.file], text: c}
        """;
    List<Step> steps = steps(spec);
    assertThat(outline(Layout.of(steps))).contains("b(b[from=start]; b[from=middle])");

    // The same steps, but with the first named like the last: b -> c -> b.
    List<Step> around =
        steps.stream().map(step -> step.name().equals("a") ? named("b", step) : step).toList();
    assertThat(Layout.of(around)).hasSize(4).allMatch(Layout.Single.class::isInstance);
  }

  private static Step named(String name, Step step) {
    return new Step(
        step.key(),
        name,
        step.axes(),
        step.work(),
        step.outputs(),
        false,
        false,
        false,
        null,
        List.of());
  }
}
