package org.espalier.workflows.internal.spec;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The means that keep a spec short at a paper's size. */
class LargeSpecsTest {
  private static final String SWEEP =
      """
      axes:
        times: [1, 3, 2]
        split: {dev: d, test: tt}
        system:
          plain: {label: "(a) plain", file: $base.file}
          swept: {file: $swept.file}
          tuned: {label: best on dev, file: $best.chosen}
      steps:
        base: {task: write, text: x}
        swept: {task: write, text: y, times: $times}
        scored: {task: write, before: $system.file, text: $split}
        best: {best: $swept.file, over: [times], by: $scored.size@split=dev@system=swept}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
  }

  private List<String> rows(String spec, Object... options) throws IOException {
    Shell.Exit exit = shell.run(spec, options);
    assertThat(exit.status()).as(exit.err()).isZero();
    return shell.results().tables().get(0).rows().stream()
        .map(
            row ->
                row.label()
                    + ":"
                    + row.cells().values().stream()
                        .map(cell -> " " + (cell.value() == null ? cell.text() : cell.value()))
                        .collect(joining()))
        .toList();
  }

  @Test
  void choosingOnDevAndReportingOnTestNeedsOneCopyOfTheSteps() throws IOException {
    assertThat(
            rows(
                SWEEP
                    + "tables: {t: {rows: [system], where: {split: test}, except: {system: swept}, columns: {N: $scored.size}}}"))
        .containsExactly("(a) plain: 3.0", "best on dev: 5.0");
    assertThat(shell.steps().keySet()).filteredOn(label -> label.contains("split=test")).hasSize(2);
  }

  @Test
  void aHeldPinGivesWayToAnInnerOneAndToAGathering() throws IOException {
    assertThat(
            rows(
                """
        axes: {round: {first: $all.file@word=b, second: $both.file}, word: {a: x, b: yy}}
        steps:
          all: {task: write, text: $word}
          made: {task: write, before: [$all.file@word=*, $round], text: $word}
          both: {task: write, before: $made.file@round=first@word=a}
        tables: {t: {rows: [round, word], columns: {N: $made.size}}}
        """))
        .containsExactly("first, a: 6.0", "first, b: 7.0", "second, a: 10.0", "second, b: 11.0");
  }

  @Test
  void whereKeepsRowsOfAListedAxis() throws IOException {
    assertThat(
            rows(
                SWEEP
                    + "tables: {t: {rows: [system, times], where: {split: dev, system: [plain, swept], times: [1, 2]}, columns: {N: $scored.size, Id: $system.id}}}"))
        .containsExactly(
            "(a) plain: 2.0 plain", "swept, times 1: 2.0 swept", "swept, times 2: 3.0 swept");
  }

  @Test
  void bestCanChooseByTheMeanOverSeeds() throws IOException {
    String spec =
        """
        axes:
          seed: {one: {steady: 5, lucky: 8}, two: {steady: 5, lucky: 1}}
          setting: {lucky: $seed.lucky, steady: $seed.steady}
        steps:
          made: {task: write, text: x, times: $setting}
          best: {best: $made.file, over: [setting], by: $made.size%s}
          used: {task: write, before: $best.chosen}
        tables: {t: {mean-over: [seed], columns: {Setting: $best.setting, N: $used.size}}}
        """;
    assertThat(rows(spec.formatted(""))).containsExactly("t: lucky, steady 6.5");
    assertThat(rows(spec.formatted(", mean-over: [seed]"))).containsExactly("t: steady 5.0");
  }

  @Test
  void aRecipeHasAxesOfItsOwnWhichItGathersOrPassesOn() throws IOException {
    shell.file(
        "folds.yaml",
        """
        version: 1
        needs: [text, folds]
        axes: {fold: "1..${folds}"}
        steps:
          each: {task: write, text: "${text}${fold}"}
          all: {task: write, before: $each.file@fold=*}
        outputs: {file: $all.file, size: $each.size}
        """);
    assertThat(
            rows(
                """
        axes: {fold: [a, bb]}
        steps:
          cut: {use: folds.yaml, text: $fold, folds: 10}
          copy: {task: write, before: $cut.file}
        tables: {t: {rows: [fold], where: {cut/fold: 10}, columns: {All: $copy.size, Last: $cut.size}}}
        """))
        .containsExactly("a: 21.0 3.0", "bb: 31.0 4.0");
    assertThat(shell.output("copy[fold=a]", "file")).hasContent("a1a2a3a4a5a6a7a8a9a10");
  }

  @Test
  void presetsSetVariablesAndAxesAndSetGoesOverThem() throws IOException {
    String spec =
        """
        presets: {small: {text: b, times: [2]}, long: {text: cccc}}
        vars: {text: aa}
        axes: {times: [1, 2]}
        steps: {made: {task: write, text: $text, times: $times}}
        tables: {t: {rows: [times], columns: {N: $made.size}, paper: [{row: {times: 1}, N: 7}]}}
        """;
    assertThat(rows(spec)).containsExactly("times 1: 2.0", "times 2: 4.0");
    assertThat(rows(spec, "--preset", "small")).containsExactly("times 2: 2.0");
    assertThat(rows(spec, "--preset", "small", "--preset", "long", "--set", "times=8,64"))
        .containsExactly("times 8: 32.0", "times 64: 256.0");
    assertThat(shell.results().presets()).containsExactly("small", "long");
    assertThat(shell.run(spec, "--preset", "smal").err()).contains("Did you mean 'small'?");
  }

  @Test
  void thePapersFiguresComeFromAFile() throws IOException {
    shell.file(
        "paper.yaml",
        "version: 1\nfigures:\n  t:\n    - [split, system, times, N]\n    - [test, plain, null, 23.80]\n    - [test, swept, 3, 24]\n");
    rows(
        SWEEP
            + "paper: paper.yaml\ntables: {t: {rows: [system, times], where: {split: test}, columns: {N: $scored.size}}}");
    assertThat(shell.report("t.csv"))
        .contains("plain,,(a) plain,3,23.80\n", "swept,3,swept,5,24\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      axes: {a: {x: $a.file, y: $a.file, z: $a.size}}~steps: {a: {task: write}, b: {task: shout, source: $a}}~tables: {t: {rows: [a], columns: {N: $b.size}}} | 'a' names two things
      axes: {n: []}~steps: {a: {task: write, times: $n}, b: {task: shout, source: $a.file@n=1}}~tables: {t: {rows: [n], columns: {N: $a.size}}} | has no values
      axes: {s: {x: $b.file, y: $a.file}}~steps: {a: {task: shout, source: $s}, b: {task: shout, source: $a.file@s=x}} | This is a cycle
      stpes: {a: {task: write}}                                                     | Did you mean 'steps'?
      steps: {a: {task: write}}~tables: {t: {colums: {N: $a.size}}}                 | Did you mean 'columns'?
      steps: {a: {use: tenfold, sorce: spec.yaml}}                                  | Did you mean 'source'?
      steps: {a: {use: tenfolt}}                                                    | Did you mean 'tenfold'?
      steps: {a: {task: write}, b: {task: shout, source: $a.file@n=*}}~axes: {n: [1]} | does not depend on the axis 'n'
      steps: {a: {task: write}}~presets: {small: {size: 1}}                         | :3:19: The spec has no such variable
      steps: {a: {task: write}}~paper: nowhere.yaml                                 | There is no file
      steps: {a: {task: write}}~axes: {n: [1]}~tables: {t: {where: {n: 1}, columns: {N: $a.size}}} | No column depends on the axis 'n'
      steps: {a: {task: write}}~tables: {t: {columns: {N: $a.size}, latex: {raw: {M: x}}}} | no heading or id 'M'
      steps: {a: {task: write}}~tables: {t: {columns: {N: $a.size}, paper: [[N], [1, 2]]}} | Expected 1 values
      """)
  void oneFaultGivesOneMessage(String spec, String expected) {
    Shell.Exit exit = shell.run(spec.replace('~', '\n'));
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).contains(expected).doesNotContain("faults");
  }

  @Test
  void aPathInSetIsSaidToBeFromTheWorkingFolder() {
    assertThat(
            shell
                .run(
                    "vars: {text: spec.yaml}\nsteps: {a: {task: shout, source: $text}}",
                    "--set",
                    "text=spec.yaml")
                .err())
        .contains("--set text: There is no file", "relative to the working folder");
  }

  @Test
  void planTakesTheFlagsOfRun() {
    shell.run("steps: {a: {task: write, text: x}, b: {task: shout, source: $a.file}}");
    Path spec = folder.resolve("spec.yaml");
    assertThat(
            shell
                .command(
                    "plan",
                    spec,
                    "--redo",
                    "b",
                    "--on",
                    "local",
                    "--threads",
                    2,
                    "--offline",
                    "--out",
                    folder.resolve("new"))
                .out())
        .contains("reuse  a", "run    b: --redo");
    assertThat(folder.resolve("new")).doesNotExist();
    assertThat(shell.command("plan", spec, "--shards", 2).out()).contains("shard 2 of 2");
    assertThat(shell.command("plan", spec, "--on", "locale").status()).isEqualTo(2);
  }
}
