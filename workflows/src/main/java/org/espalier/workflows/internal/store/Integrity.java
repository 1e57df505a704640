package org.espalier.workflows.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.Stamp;

/**
 * Tells whether files still hold the bytes that were recorded for them.
 *
 * <p>Hashing every output at every run would take hours, so a manifest has a seal: a hash of its
 * outputs' checksums and {@link Stamp}s. While the seal fits, nobody has written to them.
 * Otherwise, as in a copy of the store, they are hashed, and if they are whole their new seal is
 * kept.
 */
final class Integrity {
  private final Path seals;
  private final Map<String, String> checksums = new ConcurrentHashMap<>();

  Integrity(Path seals) {
    this.seals = seals;
  }

  /** A file's SHA-256, which is computed once for as long as the file is not written to. */
  String checksum(Path file) throws IOException {
    String stamped = Stamp.of(file) + file;
    String checksum = checksums.get(stamped);
    if (checksum == null) {
      checksum = Checksums.of(file);
      checksums.put(stamped, checksum);
    }
    return checksum;
  }

  static String seal(Path folder, Map<String, Manifest.File> outputs) {
    StringBuilder all = new StringBuilder();
    outputs.forEach(
        (name, file) -> all.append(Stamp.of(folder.resolve(name))).append(file.sha256()));
    return Checksums.of(all.toString());
  }

  /** The name of an output in a folder that has changed since its step was stored. */
  Optional<String> damagedOutput(String key, Path folder, Manifest manifest) {
    String seal = seal(folder, manifest.outputs());
    if (seal.equals(manifest.seal()) || seal.equals(Store.note(seals.resolve(key)))) {
      return Optional.empty();
    }
    Optional<String> damaged = hashOutputs(folder, manifest);
    if (damaged.isEmpty()) {
      try {
        Store.replace(Files.createDirectories(seals).resolve(key), seal);
      } catch (IOException e) {
        // A store that may only be read is hashed each time.
      }
    }
    return damaged;
  }

  /** The same, without trust in the seal. */
  Optional<String> hashOutputs(Path folder, Manifest manifest) {
    for (Map.Entry<String, Manifest.File> output : manifest.outputs().entrySet()) {
      Path file = folder.resolve(output.getKey());
      try {
        if (Files.size(file) != output.getValue().bytes()
            || !checksum(file).equals(output.getValue().sha256())) {
          return Optional.of(output.getKey());
        }
      } catch (IOException e) {
        return Optional.of(output.getKey());
      }
    }
    return Optional.empty();
  }

  /** Makes every later survey hash a file, which a faulty disk may have changed with no write. */
  static void breakSeal(Path file) {
    file.toFile().setLastModified(System.currentTimeMillis());
  }
}
