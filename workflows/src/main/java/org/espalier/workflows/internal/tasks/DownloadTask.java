package org.espalier.workflows.internal.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.InputException;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Checksums;

/** The task {@code download}: the only one that uses the network. */
public final class DownloadTask implements Task {
  private static final Parameter<String> ADDRESS =
      Parameter.text("url", "An http or https address.").optional();
  private static final Parameter<String> SHA256 =
      Parameter.text("sha256", "The file's checksum. Give it unless the address names a commit.")
          .optional();
  private static final Output FILE = Output.of("file", "The file as it was served.");

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(List.of(ADDRESS));
    Registry.ALL.forEach(registry -> fields.add(registry.parameter()));
    fields.addAll(List.of(SHA256, FILE));
    return new Declaration("download", 1, "Downloads a file and checks its checksum.", fields);
  }

  @Override
  public boolean usesNetwork() {
    return true;
  }

  @Override
  public void run(Call call) throws IOException {
    List<Registry> named =
        Registry.ALL.stream().filter(each -> call.find(each.parameter()).isPresent()).toList();
    if (named.size() != (call.find(ADDRESS).isPresent() ? 0 : 1)) {
      throw new InputException(
          "A download needs one source.", "Give one of 'url', 'npm', 'maven' and 'pypi'.");
    }
    String source = call.get(named.isEmpty() ? ADDRESS : named.get(0).parameter());
    if (named.isEmpty()) {
      new Download(System.getenv(), Duration.ofSeconds(1), call.monitor())
          .get(source, call.path(FILE));
    } else {
      call.monitor().begin("downloading", 0);
      Files.move(named.get(0).fetch(source, call.scratch()), call.path(FILE));
    }
    String found = Checksums.of(call.path(FILE));
    if (!call.find(SHA256).orElse(found).equalsIgnoreCase(found)) {
      throw InputException.in(
          source,
          "Expected the checksum " + call.get(SHA256) + ", but the download has " + found + ".",
          "Try again; if the source has changed for good, bring the data with --corpora.");
    }
  }
}
