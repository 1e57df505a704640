package org.espalier.corpus.internal;

import java.util.function.UnaryOperator;
import org.espalier.corpus.text.Normalization;
import org.espalier.corpus.text.Tokenizer;

/** The languages of the corpora that are imported. */
enum Language {
  EN,
  JA,
  KO,
  TR,
  ZH;

  /** Part of the version of each task that tokenises. Raise it whenever the tokens change. */
  static final int VERSION = 1;

  /** The heap in megabytes that is enough to load any tokeniser. */
  static final int MEMORY = 512;

  /** A function from a raw sentence to its tokens with spaces between, which threads may share. */
  UnaryOperator<String> tokenizer() {
    Tokenizer tokenizer = Tokenizer.of(name(), Normalization.FULL);
    return raw -> String.join(" ", tokenizer.split(raw));
  }
}
