package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outside programs with Python packages of their own, which come from pip's index. */
class EnvironmentsIT {
  @TempDir Path folder;

  private Program program(Map<String, String> settings) throws Exception {
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    variables.put("ESPALIER_SERVICES", folder.resolve("no services").toString());
    variables.putAll(settings);
    Program program = new Program(folder, variables);
    PythonProgram.write(program);
    return program;
  }

  @Test
  void whatIsMissingIsNamedAndOnceInstalledNothingIsNeeded() throws Exception {
    Map<String, String> noPython = Map.of("ESPALIER_PYTHON", "no-such-python");
    assertThat(program(noPython).run(PythonProgram.SPEC, "").exits(2))
        .contains("'no-such-python' cannot be started", "Install Python 3");
    Map<String, String> noIndex = Map.of("PIP_NO_INDEX", "1");
    assertThat(program(noIndex).run(PythonProgram.SPEC, "").exits(2))
        .contains("pip could not install", "six==1.15.0", "the network");

    PythonProgram.assertRuns(program(Map.of()));
    PythonProgram.assertRuns(program(noPython));
    PythonProgram.assertRuns(program(noIndex));
  }
}
