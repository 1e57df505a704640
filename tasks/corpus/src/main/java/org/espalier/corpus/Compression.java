package org.espalier.corpus;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.tukaani.xz.XZInputStream;

/** The compressions beside gzip, which are known by a file's first bytes. */
public final class Compression {
  private static final int BUFFER = 1 << 16;
  private static final int XZ_KILOBYTES = 1 << 18;

  /** The first bytes of each, in hexadecimal. */
  private static final Map<String, String> STARTS =
      Map.of(
          "bzip2", "425a683.(3141|1772).*",
          "xz", "fd377a585a00.*",
          "zstd", "(28b52ffd|5.2a4d18).*",
          "lz4", "04224d18.*",
          "lzma", "5d0000.*",
          "compress", "1f9d.*",
          "zip", "504b0304.*",
          "7z", "377abcaf271c.*",
          "rar", "526172211a07.*",
          "gzip twice", "1f8b.*");

  private Compression() {}

  /** The compression that is left when any gzip is undone. */
  static Optional<String> of(InputFile file) throws IOException {
    try (InputStream bytes = file.open()) {
      return of(bytes);
    }
  }

  private static Optional<String> of(InputStream bytes) throws IOException {
    bytes.mark(Long.BYTES);
    String start = HexFormat.of().formatHex(bytes.readNBytes(Long.BYTES));
    bytes.reset();
    return STARTS.keySet().stream().filter(name -> start.matches(STARTS.get(name))).findAny();
  }

  /** Whether the file is a zip archive, of one file or of many. */
  public static boolean isZip(InputFile file) throws IOException {
    return of(file).equals(Optional.of("zip"));
  }

  /** A file's content, without gzip, bzip2, xz or zstd, or out of a zip archive of one file. */
  public static InputStream open(InputFile file) throws IOException {
    InputStream bytes = file.open();
    String name = "gzip";
    try {
      Optional<String> found = of(bytes);
      if (found.isEmpty()) {
        return bytes;
      }
      name = found.get();
      InputStream content =
          new BufferedInputStream(limited(decoder(name, bytes, file), file), BUFFER);
      if (of(content).isPresent()) {
        throw InputException.in(file.name(), "This file is compressed twice.", "Unpack it once.");
      }
      return content;
    } catch (IOException e) {
      bytes.close();
      throw damaged(file, name);
    } catch (InputException e) {
      bytes.close();
      throw e;
    }
  }

  private static InputStream decoder(String name, InputStream bytes, InputFile file)
      throws IOException {
    return switch (name) {
      case "bzip2" -> new BZip2CompressorInputStream(bytes, true);
      case "xz" -> new XZInputStream(bytes, XZ_KILOBYTES);
      case "zstd" -> new ZstdInputStreamNoFinalizer(bytes);
      case "zip" -> {
        bytes.close();
        yield onlyMember(file);
      }
      default ->
          throw InputException.in(
              file.name(),
              "This file is compressed with " + name + ", which is not read.",
              "Unpack it, or compress it with gzip, bzip2, xz or zstd.");
    };
  }

  private static InputStream onlyMember(InputFile file) throws IOException {
    // Any bytes are a name in this encoding, and old archives do not say which they use.
    ZipFile zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1);
    List<? extends ZipEntry> members =
        zip.stream()
            .filter(
                entry ->
                    !entry.isDirectory()
                        && !entry.getName().matches("__MACOSX/.*|(.*/)?\\.DS_Store"))
            .toList();
    if (members.size() != 1) {
      zip.close();
      throw InputException.in(
          file.name(),
          "This zip archive holds " + members.size() + " files.",
          "Take out the one that you mean, as with 'espalier unpack'.");
    }
    return new ProxyInputStream(zip.getInputStream(members.get(0))) {
      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  /** The same bytes, which fail to read once they are far more than the packed file. */
  public static InputStream limited(InputStream unpacked, InputFile packed) throws IOException {
    long most = Limits.UNPACKED_MARGIN + Limits.UNPACKED_RATIO * Files.size(packed.path());
    return new ProxyInputStream(unpacked) {
      private long read;

      @Override
      protected void afterRead(int count) {
        read += Math.max(count, 0);
        if (read > most) {
          throw InputException.in(
              packed.name(),
              "This is past the unpacking limit of "
                  + Limits.UNPACKED_RATIO
                  + " times the file's size.",
              "If you trust the file, unpack it yourself.");
        }
      }

      @Override
      protected void handleIOException(IOException cause) {
        throw damaged(packed, "compressed");
      }
    };
  }

  static InputException damaged(InputFile file, String compression) {
    return InputException.in(
        file.name(),
        "The " + compression + " data is cut short or damaged.",
        "Copy or download the file again.");
  }
}
