package org.espalier.corpus.text;

import com.hankcs.hanlp.HanLP;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.Token;

/**
 * Splits raw sentences into words, and joins words into raw sentences. It follows built-in rules
 * for its language, except where it has learnt otherwise. Threads may share it.
 */
public final class Tokenizer {
  private static final String KIND = "tokenizer";
  private static final int FORMAT = 1;

  private final String language;
  private final Normalization normalization;
  private final Function<String, List<String>> rules;
  private final Learnt learnt;

  private record Learnt(Corrections cuts, Corrections gaps, Contractions contractions) {}

  private Tokenizer(
      String language,
      Normalization normalization,
      Function<String, List<String>> rules,
      Learnt learnt) {
    this.language = language;
    this.normalization = normalization;
    this.rules = rules;
    this.learnt = learnt;
  }

  /** The rules alone. A language without rules of its own is split at spaces and punctuation. */
  public static Tokenizer of(String code, Normalization normalization) {
    String language = Languages.require(code);
    return new Tokenizer(
        language,
        normalization,
        SplittingRules.of(language, normalization),
        new Learnt(Corrections.NONE, Corrections.NONE, Contractions.NONE));
  }

  /** A tokeniser of the same language that splits and joins as these sentences do. */
  public Tokenizer learn(List<List<Token>> treebank) {
    List<List<Token>> sentences = treebank.stream().map(this::pieces).toList();
    List<Map.Entry<List<Token>, List<String>>> withRules =
        sentences.stream()
            .map(tokens -> Map.entry(tokens, rules.apply(Token.text(tokens))))
            .toList();
    return new Tokenizer(
        language,
        normalization,
        rules,
        new Learnt(
            Corrections.learn(withRules, both -> cutExamples(both.getKey(), both.getValue())),
            Corrections.learn(sentences, Tokenizer::gapExamples),
            Contractions.learn(sentences)));
  }

  /**
   * Normalised tokens without spaces. One that its words spell, as {@code don't}, becomes those
   * words.
   */
  private List<Token> pieces(List<Token> tokens) {
    List<Token> pieces = new ArrayList<>();
    for (Token token : tokens) {
      String form = normalised(token.form());
      List<String> words =
          token.words().stream().map(this::normalised).filter(word -> !word.isEmpty()).toList();
      boolean spelt = String.join("", words).equals(form) && !form.contains(" ");
      if (words.size() > 1 && !spelt && !form.isEmpty() && !form.contains(" ")) {
        pieces.add(new Token(form, words, token.spaceAfter()));
        continue;
      }
      List<String> parts = spelt ? words : Text.split(form);
      for (int at = 0; at < parts.size(); at++) {
        boolean spaced = at + 1 < parts.size() ? !spelt : token.spaceAfter();
        pieces.add(new Token(parts.get(at), List.of(parts.get(at)), spaced));
      }
    }
    return pieces;
  }

  private static List<Corrections.Example> cutExamples(List<Token> tokens, List<String> byRules) {
    String line = Token.text(tokens);
    BitSet right = SplittingRules.starts(line, tokens.stream().map(Token::form).toList());
    Cuts cuts = new Cuts(line, byRules);
    return cuts.open()
        .mapToObj(at -> new Corrections.Example(cuts.before(at), right.get(at)))
        .toList();
  }

  private static List<Corrections.Example> gapExamples(List<Token> tokens) {
    Gaps gaps = new Gaps(tokens.stream().map(Token::form).toList());
    return IntStream.range(1, tokens.size())
        .mapToObj(
            at ->
                new Corrections.Example(
                    gaps.before(at, at < 2 || tokens.get(at - 2).spaceAfter()),
                    tokens.get(at - 1).spaceAfter()))
        .toList();
  }

  public String language() {
    return language;
  }

  private String normalised(String raw) {
    String line = normalization.apply(raw);
    return normalization == Normalization.FULL && language.equals("zh")
        ? HanLP.convertToSimplifiedChinese(line)
        : line;
  }

  /** The words of a raw sentence. */
  public List<String> split(String raw) {
    return Token.allWords(tokens(raw));
  }

  /** The same, with the text that they came from. */
  public List<Token> tokens(String raw) {
    String line = normalised(raw);
    List<String> byRules = rules.apply(line);
    BitSet starts = SplittingRules.starts(line, byRules);
    if (!learnt.cuts.isEmpty()) {
      Cuts cuts = new Cuts(line, byRules);
      cuts.open().forEach(at -> starts.set(at, learnt.cuts.answer(cuts.before(at))));
    }
    List<Token> tokens = new ArrayList<>();
    for (int start = starts.nextSetBit(0); start >= 0; ) {
      int next = starts.nextSetBit(start + 1);
      boolean spaced = next > 0 && line.charAt(next - 1) == ' ';
      String form = line.substring(start, next < 0 ? line.length() : next - (spaced ? 1 : 0));
      tokens.add(new Token(form, learnt.contractions.expand(form), spaced || next < 0));
      start = next;
    }
    return tokens;
  }

  /** The raw sentence of some words, of which none is empty. */
  public String join(List<String> words) {
    List<String> tokens = learnt.contractions.contract(words);
    Gaps gaps = new Gaps(tokens);
    StringBuilder text = new StringBuilder();
    boolean spaced = true;
    for (int at = 0; at < tokens.size(); at++) {
      spaced = at == 0 || learnt.gaps.answer(gaps.before(at, spaced));
      text.append(at > 0 && spaced ? " " : "").append(tokens.get(at));
    }
    return text.toString();
  }

  public void save(Path path) throws IOException {
    try (ModelWriter model = new ModelWriter(path, KIND, FORMAT)) {
      model.writeString(language);
      model.writeInt(normalization.ordinal());
      learnt.cuts.write(model);
      learnt.gaps.write(model);
      learnt.contractions.write(model);
    }
  }

  public static Tokenizer load(InputFile file) throws IOException {
    try (ModelReader model = new ModelReader(file, KIND)) {
      model.formatVersion(FORMAT);
      String language = model.readString();
      Normalization normalization = Normalization.values()[model.readInt()];
      return new Tokenizer(
          language,
          normalization,
          SplittingRules.of(language, normalization),
          new Learnt(Corrections.read(model), Corrections.read(model), Contractions.read(model)));
    }
  }
}
