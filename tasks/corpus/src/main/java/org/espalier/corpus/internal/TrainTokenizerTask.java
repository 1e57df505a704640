package org.espalier.corpus.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.ConlluSentence;
import org.espalier.corpus.Format;
import org.espalier.corpus.Text;
import org.espalier.corpus.Token;
import org.espalier.corpus.text.Normalization;
import org.espalier.corpus.text.Tokenizer;

/** The task {@code train-tokenizer}. */
public final class TrainTokenizerTask implements Task {
  /** More sentences teach little more. */
  private static final int MOST_SENTENCES = 30_000;

  private static final Input TREEBANK =
      Input.of("treebank", "CoNLL-U, from whose text and words it learns to split and to join.")
          .optional()
          .many();
  private static final Input TEXT =
      Input.of("text", "Raw text, from which it learns only to join what the rules split.")
          .optional();
  private static final Parameter<String> LANGUAGE =
      Parameter.text("language", "A code such as de. It starts from this language's rules.");
  private static final Parameter<Normalization> NORMALIZE =
      TokenizerFields.NORMALIZE.orElse(Normalization.NONE);
  private static final Output MODEL =
      Output.model("model", "For tokenize, detokenize, parse and bundle.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "train-tokenizer",
        Language.VERSION,
        "Learns how a treebank splits text into words, and how to join them again.",
        TREEBANK,
        TEXT,
        LANGUAGE,
        NORMALIZE,
        MODEL);
  }

  @Override
  public List<Field> alsoRequired(Set<String> given) {
    return given.contains(TEXT.name()) ? List.of() : List.of(TREEBANK);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(2 * Language.MEMORY, 0);
  }

  @Override
  public void run(Call call) throws IOException {
    if (call.find(TREEBANK).isPresent() && call.find(TEXT).isPresent()) {
      throw new InputException(
          "'train-tokenizer' learns from 'treebank' or from 'text'.", "Give one of them.");
    }
    Tokenizer rules = Tokenizer.of(call.get(LANGUAGE), call.get(NORMALIZE));
    List<List<Token>> sentences = new ArrayList<>();
    for (InputFile file : call.all(TREEBANK)) {
      if (Format.of(file) != Format.CONLLU) {
        throw InputException.in(
            file.name(),
            "Expected CoNLL-U, but found " + Format.of(file).description() + ".",
            "Only CoNLL-U says where the spaces were. Give raw text as 'text'.");
      }
      sentences.addAll(sample(file, ConlluSentence.read(file), ConlluSentence::tokens));
    }
    call.find(TEXT)
        .ifPresent(file -> sentences.addAll(sample(file, Text.lines(file), rules::tokens)));
    rules.learn(sentences).save(call.path(MODEL));
  }

  /** Evenly spaced sentences. */
  private static <S> List<List<Token>> sample(
      InputFile file, Source<S> all, Function<S, List<Token>> tokens) {
    long step = 1 + all.count() / MOST_SENTENCES;
    List<List<Token>> sample = new ArrayList<>();
    all.mapIndexed(
            (sentence, index) -> index % step == 0 ? tokens.apply(sentence) : List.<Token>of())
        .forEach(sentence -> sample.addAll(sentence.isEmpty() ? List.of() : List.of(sentence)));
    if (sample.isEmpty()) {
      throw InputException.in(
          file.name(), "There is no sentence to learn from.", "Check the file.");
    }
    if (sample.stream().flatMap(List::stream).allMatch(Token::spaceAfter)) {
      file.warn(
          "Every token has a space after it, so detokenising may leave spaces before punctuation."
              + " Give text as it was written.");
    }
    return sample;
  }
}
