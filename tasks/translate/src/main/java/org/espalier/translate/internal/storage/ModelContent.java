package org.espalier.translate.internal.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.CRC32C;
import org.espalier.api.InputException;
import org.espalier.corpus.ModelWriter;

/**
 * What a {@link MappedModel} is made of, before it is written.
 *
 * @param kind such as {@code language-model}
 */
public record ModelContent(String kind, int format, List<? extends Section> sections) {
  /** Writes the model's file. A program that has the old file open goes on reading that. */
  public void write(Path path) throws IOException {
    Path target = MappedModel.unlinked(path);
    try (ModelWriter head = new ModelWriter(target, kind, format)) {
      head.writeLongs(sizes());
    }
    CRC32C whole = new CRC32C();
    whole.update(Files.readAllBytes(target));
    try (FileChannel file = FileChannel.open(target, StandardOpenOption.APPEND)) {
      writeSections(file, whole);
      write(file, littleEndian(1).putInt(0, (int) whole.getValue()), whole);
    }
  }

  /** Maps the model from a file without a name, in Java's folder for temporary files. */
  public MappedModel map() throws IOException {
    try (Scratch scratch = new Scratch(Scratch.systemFolder())) {
      FileChannel file = scratch.newFile();
      writeSections(file, new CRC32C());
      return new MappedModel(
          kind,
          format,
          MappedModel.mapSections(
              file,
              0,
              sizes(),
              () -> new InputException("A temporary model is damaged.", "Check the disk.")));
    }
  }

  private long[] sizes() {
    return sections.stream().mapToLong(Section::size).toArray();
  }

  private void writeSections(FileChannel file, CRC32C whole) throws IOException {
    int[] block = new int[MappedInts.BLOCK];
    ByteBuffer bytes = littleEndian(block.length);
    for (Section section : sections) {
      int padding = (int) (MappedModel.aligned(file.size()) - file.size());
      write(file, ByteBuffer.allocate(padding), whole);
      ByteBuffer checksums = littleEndian(MappedInts.blocks(section.size()));
      for (long index = 0; index < section.size(); index += block.length) {
        int count = (int) Math.min(block.length, section.size() - index);
        section.read(index, block, 0, count);
        bytes.clear().limit(Integer.BYTES * count).asIntBuffer().put(block, 0, count);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        checksums.putInt((int) checksum.getValue());
        write(file, bytes, whole);
      }
      write(file, checksums, whole);
    }
  }

  private static ByteBuffer littleEndian(int ints) {
    return ByteBuffer.allocate(Integer.BYTES * ints).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Writes a buffer from its start to its limit. */
  private static void write(FileChannel file, ByteBuffer bytes, CRC32C whole) throws IOException {
    whole.update(bytes.rewind());
    bytes.rewind();
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }
}
