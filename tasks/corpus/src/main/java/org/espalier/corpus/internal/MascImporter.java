package org.espalier.corpus.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.InputFile;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;

/** The treebank of MASC's first release, but for its Wall Street Journal files. */
public final class MascImporter implements Importer {
  private static final Pattern WANTED = Pattern.compile("1/ptb/(?!wsj_)[^/]+\\.mrg");
  private static final String UNBALANCED = "enron-thread-159550";
  private static final Pattern TREE_START = Pattern.compile("(?m)^(?=\\()");
  private static final Pattern UNLABELLED_INNER_NODE = Pattern.compile("\\S\\s*+\\(\\s*+\\(");

  /** A longer document always goes to train, so that none fills dev or test. */
  private static final int MOST_HELD_OUT = 250;

  @Override
  public Declaration declaration() {
    return Declaration.of("masc", 1, "MASC, from the repository oanc/masc.", ARCHIVE, DOCS);
  }

  @Override
  public Rows read(Call call) throws IOException {
    Archive archive = new Archive(call.get(ARCHIVE), WANTED.asMatchPredicate(), call);
    Path mended = call.scratch().resolve("mended");
    Rows rows = new Rows().column(SOURCE).column(DOCS);
    int number = 0;
    for (Map.Entry<String, InputFile> file : archive.members().entrySet()) {
      String document = Archive.stem(file.getKey());
      List<PhraseTree> trees =
          document.equals(UNBALANCED) ? List.of() : trees(file.getValue(), mended);
      Part part = trees.size() > MOST_HELD_OUT ? Part.TRAIN : Part.of(number % 4, 1, 3);
      if (part == call.get(Part.PARAMETER)) {
        trees.forEach(tree -> rows.add(Brackets.format(tree), document));
      }
      number++;
    }
    return rows;
  }

  private static List<PhraseTree> trees(InputFile file, Path mended) throws IOException {
    String text = String.join("\n", Text.lines(file).toList()).replace('\u00a0', ' ');
    Files.writeString(
        mended,
        TREE_START
            .splitAsStream(text)
            .filter(tree -> !UNLABELLED_INNER_NODE.matcher(tree).find())
            .collect(joining()));
    return Brackets.read(new InputFile(mended, file.name(), Optional.empty())).toList().stream()
        .filter(tree -> tree.sentence().size() > 0)
        .toList();
  }
}
