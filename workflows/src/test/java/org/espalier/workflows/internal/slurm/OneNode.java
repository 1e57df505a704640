package org.espalier.workflows.internal.slurm;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.ChildProcess;
import org.espalier.workflows.internal.Program;

/** A Slurm of one node, on loopback, with all its files in one folder. It needs root. */
final class OneNode {
  private static final String CONFIGURATION =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      SlurmctldPort=%2$s
      SlurmdPort=%3$s
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      AuthInfo=socket=%1$s/munge.socket
      SlurmUser=root
      StateSaveLocation=%1$s/state
      SlurmdSpoolDir=%1$s/spool
      SlurmctldPidFile=%1$s/slurmctld.pid
      SlurmdPidFile=%1$s/slurmd.pid
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU_Memory
      SchedulerParameters=sched_interval=1,batch_sched_delay=0
      SlurmdParameters=config_overrides
      ReturnToService=2
      NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
      PartitionName=main Nodes=localhost Default=YES State=UP
      PartitionName=other Nodes=localhost State=UP
      """;

  private final Map<String, String> environment = new HashMap<>(System.getenv());
  private final Deque<Process> daemons = new ArrayDeque<>();
  private final Path folder;

  OneNode(Path folder) throws Exception {
    this.folder = folder;
    environment.keySet().removeIf(name -> name.matches("(MLFLOW|SLURM|SBATCH)_.*"));
    environment.put("ESPALIER_SERVICES", folder.resolve("no services").toString());
    Files.createDirectories(folder.resolve("state"));
    Files.createDirectories(folder.resolve("spool"));
    Path configuration =
        Files.writeString(
            folder.resolve("slurm.conf"), CONFIGURATION.formatted(folder, freePort(), freePort()));
    environment.put("SLURM_CONF", configuration.toString());
    Path key = Files.writeString(folder.resolve("munge.key"), UUID.randomUUID().toString());
    start(
        "munged",
        "--foreground",
        "--force",
        "--key-file=" + key,
        "--socket=" + folder.resolve("munge.socket"),
        "--pid-file=" + folder.resolve("munge.pid"),
        "--seed-file=" + folder.resolve("munge.seed"));
    await(() -> Files.exists(folder.resolve("munge.socket")));
    start("slurmctld", "-D");
    start("slurmd", "-D", "-N", "localhost");
    await(
        () ->
            new ChildProcess(List.of("sinfo"), environment).finish() == 0
                && ask("sinfo").contains("idle "));
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /**
   * A daemon listens at the address of its machine's name, so it gets the name localhost for
   * itself.
   */
  private void start(String daemon, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "unshare",
                "--uts",
                "sh",
                "-c",
                "hostname localhost && exec \"$@\"",
                "sh",
                "/usr/sbin/" + daemon));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
    builder.environment().putAll(environment);
    daemons.push(builder.start());
  }

  private void await(Callable<Boolean> condition) throws Exception {
    Program.await(
        () -> {
          if (!daemons.stream().allMatch(Process::isAlive)) {
            daemons.forEach(Process::destroy);
            throw new AssertionError(Files.readString(folder.resolve("log")));
          }
          return condition.call();
        });
  }

  Map<String, String> environment() {
    return environment;
  }

  String ask(String... command) throws IOException, InterruptedException {
    return new ChildProcess(List.of(command), environment).output(command[0] + " failed");
  }

  void stop() throws Exception {
    ask("scancel", "--quiet", "--me");
    await(() -> ask("squeue", "--noheader").isEmpty());
    for (Process daemon : daemons) {
      daemon.destroy();
      daemon.waitFor();
    }
  }
}
