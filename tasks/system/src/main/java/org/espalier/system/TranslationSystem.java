package org.espalier.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import org.espalier.api.Folders;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.Bundle;
import org.espalier.system.internal.Pipeline;

/**
 * A bundle, ready to translate raw sentences. Threads may share it.
 *
 * <pre>{@code
 * try (TranslationSystem system = TranslationSystem.open(Path.of("de-en"))) {
 *   System.out.println(system.translate("Das Haus ist klein."));
 * }
 * }</pre>
 */
public final class TranslationSystem implements AutoCloseable {
  private final Path scratch;
  private final Pipeline pipeline;
  private final Queue<UnaryOperator<String>> idle = new ConcurrentLinkedQueue<>();

  private TranslationSystem(Path scratch, Pipeline pipeline) {
    this.scratch = scratch;
    this.pipeline = pipeline;
  }

  /**
   * Opens a folder or a zip file that the task {@code bundle} wrote, or throws an {@link
   * InputException}.
   */
  public static TranslationSystem open(Path bundle) throws IOException {
    Path scratch = Files.createTempDirectory("espalier-system-");
    try {
      return new TranslationSystem(
          scratch, new Pipeline(Bundle.open(InputFile.of(bundle), scratch), scratch));
    } catch (IOException | RuntimeException e) {
      Folders.delete(scratch);
      throw e;
    }
  }

  public String translate(String sentence) {
    UnaryOperator<String> session = Objects.requireNonNullElseGet(idle.poll(), pipeline::session);
    String translation = session.apply(sentence);
    idle.add(session);
    return translation;
  }

  /** Deletes what was unpacked from a zip file. */
  @Override
  public void close() throws IOException {
    Folders.delete(scratch);
  }
}
