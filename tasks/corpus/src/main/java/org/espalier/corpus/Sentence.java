package org.espalier.corpus;

import java.util.Collections;
import java.util.List;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/**
 * A parser's input: words, with the tags that their file gave. A missing tag is {@link #NO_TAG};
 * the tags of a bracketed tree are XPOS.
 */
public record Sentence(List<String> words, List<String> upos, List<String> xpos) {
  public static final String NO_TAG = "_";

  public static Sentence untagged(List<String> words) {
    List<String> none = Collections.nCopies(words.size(), NO_TAG);
    return new Sentence(words, none, none);
  }

  /** Reads text or a treebank. CoNLL-U need have no heads. */
  public static Source<Sentence> read(InputFile file) {
    return switch (Format.of(file)) {
      case TEXT -> Text.tokens(file).map(Sentence::untagged);
      case CONLLU -> Conllu.sentences(file);
      case BRACKETS -> Brackets.read(file).map(PhraseTree::sentence);
    };
  }

  public int size() {
    return words.size();
  }
}
