package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

/** A script with a helper module and a pinned package, for the test of each executor. */
public final class PythonProgram {
  static final String SPEC =
      "steps: {asked: {task: command, pip: six==1.15.0, command: [python, -B, '{1}'], files: [ask.py, helper.py]}}";

  private PythonProgram() {}

  static void write(Program program) throws Exception {
    program.file("ask.py", "import helper\nprint(helper.version)\n");
    program.file("helper.py", "import six\nversion = 'six ' + six.__version__\n");
  }

  /** Runs it, and returns what the run printed. */
  public static String assertRuns(Program program, String... options) throws Exception {
    write(program);
    String printed = program.run(SPEC, "", options).exits(0);
    assertThat(program.output("asked")).hasContent("six 1.15.0");
    return printed;
  }
}
