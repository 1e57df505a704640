package org.espalier.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends a program and every process that it started, when the guard is closed or when Java dies.
 *
 * <p>A child whose parent has ended is nobody's descendant, so it is found in two other ways: by
 * the program's process group, and by a variable in its environment, which a daemon keeps too. A
 * small shell does the killing once its pipe from Java closes, and so also after {@code kill -9}.
 * On a system without {@code setsid}, only the descendants are ended.
 */
final class ProcessGuard implements AutoCloseable {
  private static final String SETSID = "/usr/bin/setsid";
  private static final String SHELL = "/bin/sh";
  private static final String SCRIPT =
      """
      trap '' INT TERM HUP
      read -r group
      read -r _
      [ -z "$group" ] || kill -s KILL -- "-$group"
      for _ in 1 2 3 4 5 6 7 8; do
        marked=$(grep -lsF "$0=" /proc/[0-9]*/environ | cut -d / -f 3)
        [ -n "$marked" ] || break
        kill -s KILL $marked
      done
      """;

  private final String mark = "ESPALIER_PROGRAM_" + UUID.randomUUID().toString().replace("-", "");
  private @Nullable Process shell;
  private @Nullable Process program;

  /** Starts the one program of this guard. */
  Process start(ProcessBuilder builder) throws IOException {
    if (!Stream.of(SETSID, SHELL).map(Path::of).allMatch(Files::isExecutable)) {
      program = builder.start();
      return program;
    }
    shell =
        new ProcessBuilder(SETSID, SHELL, "-c", SCRIPT, mark)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    List<String> command = builder.command();
    builder.environment().put(mark, "1");
    try {
      program =
          builder
              .command(Stream.concat(Stream.of(SETSID, "--"), command.stream()).toList())
              .start();
    } finally {
      builder.command(command).environment().remove(mark);
    }
    OutputStream pipe = shell.getOutputStream();
    pipe.write((program.pid() + "\n").getBytes(UTF_8));
    pipe.flush();
    return program;
  }

  /** Whether an exit status and the messages that came with it say that the program never ran. */
  static boolean didNotStart(int status, String messages) {
    return (status == 126 || status == 127) && messages.startsWith("setsid: ");
  }

  @Override
  public void close() throws IOException {
    if (program != null) {
      List<ProcessHandle> children = program.descendants().toList();
      program.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    if (shell != null) {
      shell.getOutputStream().close();
      shell.onExit().join();
    }
  }
}
