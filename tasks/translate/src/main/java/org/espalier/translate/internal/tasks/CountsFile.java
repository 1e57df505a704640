package org.espalier.translate.internal.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.espalier.api.Call;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Source;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.storage.HashRange;
import org.espalier.translate.internal.storage.RecordStream;

/**
 * What the first half of an extraction hands to the second. Shards write it one range of hashes at
 * a time. It begins with a checksum of the inputs and settings, so that it meets no other bitext.
 */
final class CountsFile {
  static final Output OUTPUT =
      Output.of("counts", "The counts, for the task that extracts the table.");
  static final Input INPUT =
      Input.of(
              "counts",
              "The first half of this work, done already with the same inputs and settings, and"
                  + " perhaps in shards.")
          .optional();

  private static final String MAGIC = "Espalier counts 1 ";

  /** Writes the counts of a range of hashes. */
  interface Counting {
    void write(int from, int to, OutputStream out) throws IOException;
  }

  /** Writes a table, from counts if there are any, and returns its size. */
  interface Scoring {
    long write(Optional<InputStream> counts) throws IOException;
  }

  private final Call call;
  private final boolean used;
  private final CRC32C checksum = new CRC32C();

  /** The fields are those that the counts depend on. */
  CountsFile(Call call, List<Field> shared) {
    this.call = call;
    used = call.find(INPUT).isPresent() || call.settings().signature().outputs().contains(OUTPUT);
    for (Field field : shared) {
      checksum.update(
          (field.name() + "=" + call.settings().values().get(field.name()) + "\n").getBytes(UTF_8));
    }
  }

  void write(Counting counting) throws IOException {
    List<Integer> parts = new ArrayList<>();
    call.eachSentence(
        Source.of("hashes", IntStream.range(0, HashRange.PARTS).boxed().toList()),
        () -> part -> part,
        (Integer part) -> parts.add(part));
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(call.path(OUTPUT)), 1 << 16))) {
      if (parts.contains(0)) {
        out.write(header());
      }
      if (!parts.isEmpty()) {
        counting.write(parts.get(0), parts.get(0) + parts.size(), out);
      }
      if (parts.contains(HashRange.PARTS - 1)) {
        out.writeInt(RecordStream.END);
      }
    }
  }

  long read(Scoring scoring) throws IOException {
    if (call.find(INPUT).isEmpty()) {
      return scoring.write(Optional.empty());
    }
    InputFile file = call.get(INPUT);
    byte[] expected = header();
    try (InputStream counts = file.open()) {
      if (!Arrays.equals(counts.readNBytes(expected.length), expected)) {
        throw InputException.in(
            file.name(),
            "These are not the counts of these inputs and settings.",
            "Give both tasks the same.");
      }
      return scoring.write(Optional.of(counts));
    } catch (EOFException e) {
      throw InputException.in(file.name(), "The counts are cut short or damaged.", "Count again.");
    }
  }

  /** Notes one sentence pair as it was read, whatever the layout of its files. */
  void add(Supplier<String> source, List<String> target, Alignment links) {
    if (used) {
      checksum.update(
          (source.get() + "\n" + Text.join(target) + "\n" + Pharaoh.format(links) + "\n")
              .getBytes(UTF_8));
    }
  }

  private byte[] header() {
    return (MAGIC + checksum.getValue() + "\n").getBytes(UTF_8);
  }
}
