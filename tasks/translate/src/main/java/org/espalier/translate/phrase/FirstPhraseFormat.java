package org.espalier.translate.phrase;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.translate.internal.storage.MappedModel;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;

/**
 * Converts a phrase table of format 1: a model with the words and an index, then the blocks, and
 * then the model's length.
 */
final class FirstPhraseFormat {
  private FirstPhraseFormat() {}

  static MappedModel convert(InputFile file, Path folder) throws IOException {
    try (Scratch scratch = new Scratch(folder);
        FileChannel channel = MappedModel.unpacked(file, scratch)) {
      long head = read(channel, channel.size() - Long.BYTES, Long.BYTES).getLong(0);
      try (ModelReader in =
          new ModelReader(file, PhraseTable.KIND, head > 0 ? head : Long.MAX_VALUE)) {
        long pairs = in.readLong();
        int longest = in.readInt();
        TableWriter out =
            new TableWriter(in.readInt() == PhrasePair.ALL_SCORES, Integer.MAX_VALUE, scratch);
        out.count(pairs, longest);
        List<String> sourceWords = in.readStrings();
        List<String> targetWords = in.readStrings();
        long[] firstHashes = in.readLongs();
        long[] offsets = in.readLongs();
        int[] checksums = in.readInts();
        Section jumps = in.readBoolean() ? JumpModel.readFirstFormat(in) : JumpModel.NONE;
        if (head + offsets[checksums.length] + Long.BYTES != channel.size()) {
          throw in.damaged();
        }
        for (int index = 0; index < checksums.length; index++) {
          ByteBuffer block =
              read(channel, head + offsets[index], (int) (offsets[index + 1] - offsets[index]));
          CRC32C checksum = new CRC32C();
          checksum.update(block.duplicate());
          if ((int) checksum.getValue() != checksums[index]) {
            throw in.damaged();
          }
          out.copy(firstHashes[index], block);
        }
        return out.finish(PhraseTable.Words.of(sourceWords, targetWords, jumps)).map();
      }
    }
  }

  private static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    int read = 0;
    while (read >= 0 && bytes.hasRemaining()) {
      read = file.read(bytes, position + bytes.position());
    }
    return bytes.rewind();
  }
}
