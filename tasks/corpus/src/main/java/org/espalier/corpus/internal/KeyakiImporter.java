package org.espalier.corpus.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Output;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Treebanks;
import org.espalier.corpus.text.Normalization;
import org.espalier.corpus.text.Tokenizer;

/** The files of the Keyaki treebank that are under Creative Commons or in the public domain. */
public final class KeyakiImporter implements Importer {
  private static final Output SHORT_UNITS =
      Output.of("suw", "The trees without empty elements, their words split into short units.");
  private static final Pattern WANTED =
      Pattern.compile("treebank/[^/]+\\.psd|metadata/[^/]+\\.txt");
  private static final String TERMS = "terms of use:";
  private static final Pattern OPEN = Pattern.compile("Creative Commons.*|Public domain");

  /** A longer document always goes to train, so that none fills dev or test. */
  private static final int MOST_HELD_OUT = 400;

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "keyaki",
        Language.VERSION,
        "Keyaki's open part, from the repository ajb129/KeyakiTreebank.",
        ARCHIVE,
        SHORT_UNITS,
        DOCS);
  }

  @Override
  public Rows read(Call call) throws IOException {
    Archive archive = new Archive(call.get(ARCHIVE), WANTED.asMatchPredicate(), call);
    TreeSet<String> documents = new TreeSet<>();
    for (String path : archive.members().keySet()) {
      if (path.endsWith(".psd") && isOpen(archive, Archive.stem(path))) {
        documents.add(Archive.stem(path));
      }
    }
    Tokenizer tokenizer = Tokenizer.of("ja", Normalization.NONE);
    Rows rows = new Rows().column(SOURCE).column(SHORT_UNITS).column(DOCS);
    int number = 0;
    for (String document : documents) {
      List<PhraseTree> trees =
          Brackets.read(archive.get("treebank/" + document + ".psd")).toList().stream()
              .map(KeyakiImporter::cleaned)
              .filter(tree -> !tree.words().isEmpty())
              .toList();
      Part part = trees.size() > MOST_HELD_OUT ? Part.TRAIN : Part.of(number % 6, 2, 5);
      if (part == call.get(Part.PARAMETER)) {
        trees.forEach(
            tree -> rows.add(tree.toString(), inShortUnits(tree, tokenizer).toString(), document));
      }
      number++;
    }
    return rows;
  }

  private static boolean isOpen(Archive archive, String document) {
    String path = "metadata/" + document + ".txt";
    return archive.members().containsKey(path)
        && Text.lines(archive.get(path)).toList().stream()
            .filter(line -> line.startsWith(TERMS))
            .limit(1)
            .anyMatch(line -> OPEN.matcher(line.substring(TERMS.length()).strip()).matches());
  }

  /** Without the wide space that ends one label. */
  private static PhraseTree cleaned(PhraseTree node) {
    return new PhraseTree(
        node.label().stripTrailing(),
        node.word(),
        node.children().stream().map(KeyakiImporter::cleaned).toList());
  }

  private static PhraseTree inShortUnits(PhraseTree tree, Tokenizer tokenizer) {
    PhraseTree overt = Treebanks.withoutIndices(Treebanks.withoutEmptyElements(tree));
    BitSet ends = new BitSet();
    int end = 0;
    for (String unit :
        tokenizer.split(
            overt.words().stream().map(KeyakiImporter::normalised).collect(joining()))) {
      end += unit.length();
      ends.set(end);
    }
    int[] offset = {0};
    return Treebanks.replaceWords(overt, word -> split(normalised(word), ends, offset));
  }

  private static String normalised(String word) {
    return Normalization.NFKC.apply(word).replace(" ", "");
  }

  /** Cuts the next word where units end. Words are never merged. */
  private static List<String> split(String word, BitSet ends, int[] offset) {
    List<String> parts = new ArrayList<>();
    for (int from = 0, to = 1; to <= word.length(); to++) {
      if (to == word.length() || ends.get(offset[0] + to)) {
        parts.add(word.substring(from, to));
        from = to;
      }
    }
    offset[0] += word.length();
    return parts;
  }
}
