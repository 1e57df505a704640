package org.espalier.corpus.internal.bitext;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.Compression;
import org.espalier.corpus.Limits;
import org.espalier.corpus.Text;

/**
 * TMX, and the XML of WMT's test sets. No DTD is read, so no entity of a file's own is resolved.
 */
final class Xml {
  /** These hold the formatting codes of the tool that a segment came from, and no text. */
  private static final Set<String> CODES = Set.of("bpt", "ept", "it", "ph", "ut");

  private final InputFile file;
  private final Pairs pairs;
  private final XMLStreamReader xml;
  private final Set<String> languages = new TreeSet<>();

  /** The segments of one unit or document, by language and then by id. */
  private final Map<String, Map<String, String>> versions = new LinkedHashMap<>();

  private Map<String, String> segments = new LinkedHashMap<>();
  private String document = "";
  private long lacking;

  private Xml(InputFile file, Pairs pairs, XMLStreamReader xml) {
    this.file = file;
    this.pairs = pairs;
    this.xml = xml;
  }

  static void read(InputFile file, Pairs pairs, Charset encoding) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Java counts every &amp; against these limits, which only a DTD makes necessary.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    try (BufferedReader text =
        new BufferedReader(new InputStreamReader(Compression.open(file), encoding.newDecoder()))) {
      text.mark(1);
      if (text.read() != '\uFEFF') {
        text.reset();
      }
      new Xml(file, pairs, factory.createXMLStreamReader(text)).units();
    } catch (CharacterCodingException e) {
      throw undecodable(file);
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof CharacterCodingException) {
        throw undecodable(file);
      }
      throw InputException.at(
          file.name(),
          e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
          "This is not well-formed XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
          "Mend it. Write & as &amp; and < as &lt;; entities from a DTD are not read.");
    }
  }

  /** The reader of lines can say where, and guesses the encoding. */
  private static InputException undecodable(InputFile file) {
    Text.lines(file).forEach(line -> {});
    return InputException.in(
        file.name(), "This is not in the encoding that it declares.", "Correct its first line.");
  }

  private void units() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        start(xml.getLocalName());
      } else if (event == XMLStreamConstants.END_ELEMENT
          && Set.of("tu", "doc").contains(xml.getLocalName())) {
        endUnit();
      }
    }
    if (pairs.count() == 0) {
      throw pairs.lacking(file, 1, "language", languages);
    }
    if (lacking > 0) {
      file.warn(
          "Units or documents that lack one of the two languages are left out: " + lacking + ".");
    }
  }

  private void start(String element) throws XMLStreamException {
    switch (element) {
      case "doc" -> document = attribute("id");
      case "tuv", "src", "ref" -> {
        segments = new LinkedHashMap<>();
        languages.add(attribute("lang"));
        if (versions.putIfAbsent(attribute("lang"), segments) != null) {
          file.warn("It has several translations into one language, of which the first is taken.");
        }
      }
      // Systems' outputs and supplements are not part of the bitext.
      case "hyp", "supplemental" -> segments = new LinkedHashMap<>();
      case "seg" -> segments.put(attribute("id"), segment());
      default -> {}
    }
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private String segment() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int codes = 0;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (xml.isStartElement() || xml.isEndElement()) {
        int step = xml.isStartElement() ? 1 : -1;
        depth += step;
        codes += CODES.contains(xml.getLocalName()) ? step : 0;
      } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new XMLStreamException(
            "The entity " + xml.getLocalName() + " is unknown.", xml.getLocation());
      } else if (codes == 0 && xml.hasText() && event != XMLStreamConstants.COMMENT) {
        text.append(xml.getText());
      }
      if (text.length() > Limits.LINE_LENGTH) {
        throw InputException.at(
            file.name(),
            xml.getLocation().getLineNumber(),
            "This segment is past the line-length limit of " + Limits.LINE_LENGTH + " characters.",
            "Put one sentence in a segment.");
      }
    }
    return text.toString();
  }

  private void endUnit() {
    List<String> names = List.copyOf(versions.keySet());
    List<Map<String, String>> texts = List.copyOf(versions.values());
    int source = pairs.source.among(names);
    int target = pairs.target.among(names);
    if (source < 0 || target < 0 || source == target) {
      lacking++;
    } else {
      Set<String> ids = new LinkedHashSet<>(texts.get(source).keySet());
      ids.addAll(texts.get(target).keySet());
      ids.forEach(
          id ->
              pairs.add(
                  texts.get(source).getOrDefault(id, ""),
                  texts.get(target).getOrDefault(id, ""),
                  document));
    }
    versions.clear();
  }
}
