package org.espalier.corpus.internal.bitext;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Compression;
import org.espalier.corpus.Text;

/** The task {@code import-bitext}. */
public final class ImportBitextTask implements Task {
  private static final Input FILE =
      Input.of(
              "file",
              "One file of TSV, CSV, JSON lines, TMX or WMT's XML; or two of text or WMT's SGML,"
                  + " the source first.")
          .many();
  private static final Parameter<String> FROM =
      Parameter.text(
              "from",
              "The source's language, such as de; or its column's heading; or that column's number,"
                  + " if there are no headings.")
          .orElse("source");
  private static final Parameter<String> TO =
      Parameter.text("to", "The same for the target.").orElse("target");
  private static final Output SOURCE =
      Output.of("source", "The source as raw text, a sentence to a line.");
  private static final Output TARGET = Output.of("target", "The target, line for line.");
  private static final Output DOCS =
      Output.of("docs", "Each pair's document, or its number if the file names none.");
  private static final Score PAIRS = Score.count("pairs", "Pairs written.");
  private static final Score INCOMPLETE =
      Score.count("incomplete", "Pairs with an empty side, which filter drops.").lowerIsBetter();

  private static final int BYTES_SEEN = 2048;
  private static final Pattern XML =
      Pattern.compile("(?s)\\s*+<([?]xml|!DOCTYPE|!--|tmx|dataset)\\b.*");
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w-]*)");
  private static final Pattern JSON =
      Pattern.compile("(?s)\\s*+([#/`][^\\n]*+\\s*+)?(\\[\\s*+)?\\{\\s*+\".*");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "import-bitext",
        1,
        "Turns your own bitext into two files of raw text.",
        FILE,
        FROM,
        TO,
        SOURCE,
        TARGET,
        DOCS,
        PAIRS,
        INCOMPLETE);
  }

  @Override
  public void run(Call call) throws IOException {
    List<InputFile> files = call.all(FILE);
    if (files.size() > 2) {
      throw new InputException(
          "'file' was given " + files.size() + " files.",
          "Give one or two, and join several bitexts with concatenate.");
    }
    if (call.get(FROM).equals(call.get(TO))) {
      throw new InputException(
          "'from' and 'to' are the same.", "Name the two sides of the bitext.");
    }
    try (TextWriter source = call.writer(SOURCE);
        TextWriter target = call.writer(TARGET);
        TextWriter docs = call.writer(DOCS)) {
      Pairs pairs =
          new Pairs(Side.source(call.get(FROM)), Side.target(call.get(TO)), source, target, docs);
      if (files.size() == 1) {
        readOne(files.get(0), pairs);
      } else {
        readTwo(files.get(0), files.get(1), pairs);
      }
      if (pairs.count() == 0) {
        throw InputException.in(
            files.get(0).name(), "There is no sentence pair in it.", "Check the file.");
      }
      call.add(PAIRS, pairs.count());
      call.add(INCOMPLETE, pairs.incomplete());
    }
  }

  private static void readOne(InputFile file, Pairs pairs) throws IOException {
    String start = start(file);
    if (Sgml.START.matcher(start).matches()) {
      throw InputException.in(
          file.name(),
          "This SGML has only one language.",
          "Give the source's file and then the reference's.");
    } else if (XML.matcher(start).matches()) {
      Xml.read(file, pairs, Text.encoding(declaring(file, start)));
    } else if (JSON.matcher(start).matches()) {
      JsonLines.read(file, pairs);
    } else {
      new Table(file, pairs).read();
    }
  }

  private static void readTwo(InputFile source, InputFile target, Pairs pairs) throws IOException {
    if (Sgml.START.matcher(start(source)).matches()
        || Sgml.START.matcher(start(target)).matches()) {
      Sgml.read(source, target, pairs);
      return;
    }
    for (InputFile file : List.of(source, target)) {
      if (XML.matcher(start(file)).matches() || JSON.matcher(start(file)).matches()) {
        throw InputException.in(
            file.name(),
            "Expected plain text, but found XML or JSON.",
            "Import such a file alone, and join bitexts with concatenate.");
      }
    }
    Text.lines(source)
        .zip(Text.lines(target), Map::entry)
        .forEach(pair -> pairs.add(pair.getKey(), pair.getValue(), ""));
  }

  /** Not by lines, as XML may have all its text on one. */
  private static String start(InputFile file) throws IOException {
    try (InputStream bytes = Compression.open(file)) {
      return new String(bytes.readNBytes(BYTES_SEEN), Text.encoding(file)).replace("\uFEFF", "");
    } catch (EOFException | ZipException e) {
      throw InputException.in(
          file.name(),
          "The gzip data is cut short or damaged.",
          "Copy or download the file again.");
    }
  }

  /**
   * The file with the encoding that its XML declares, which counts where the bytes are not UTF-8.
   */
  private static InputFile declaring(InputFile file, String start) {
    Matcher declared = DECLARED.matcher(start);
    return file.encoding().isEmpty()
            && declared.lookingAt()
            && Charset.isSupported(declared.group(1))
        ? new InputFile(
            file.path(),
            file.name(),
            Optional.of(Charset.forName(declared.group(1))),
            file.monitor())
        : file;
  }
}
