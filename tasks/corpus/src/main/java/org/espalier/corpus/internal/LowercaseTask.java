package org.espalier.corpus.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Format;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Treebanks;
import org.espalier.corpus.text.Casing;
import org.espalier.corpus.text.Languages;

/** The task {@code lowercase}. */
public final class LowercaseTask implements Task {
  private static final Input TEXT = Input.of("text", "A text or a treebank.");
  static final Parameter<String> LANGUAGE =
      Parameter.text(
              "language",
              "The text's two-letter code. It matters for tr and az, where the small I has no dot,"
                  + " and for lt.")
          .optional();
  private static final Output LOWERED =
      Output.of("text", "The same with its words in lower case. Tags and labels keep theirs.");
  private static final Pattern UP_TO_FORM = Pattern.compile("(?md)^[0-9][^\t\n]*\t[^\t\n]*");

  private static final Pattern TURKISH_WITH_I =
      Pattern.compile("I\\p{L}{0,30}[ıİğĞşŞ]|[ıİğĞşŞ]\\p{L}{0,30}I");

  @Override
  public Declaration declaration() {
    return Declaration.of("lowercase", 2, "Puts words in lower case.", TEXT, LANGUAGE, LOWERED);
  }

  @Override
  public void run(Call call) {
    InputFile file = call.get(TEXT);
    UnaryOperator<String> lower =
        call.find(LANGUAGE)
            .map(LowercaseTask::inLanguage)
            .orElse(text -> inAnyLanguage(text, file));
    Source<String> lowered =
        switch (Format.of(file)) {
          case TEXT -> Records.lines(file).map(lower);
          case CONLLU -> Records.read(file).map(block -> lowerForms(block, lower));
          case BRACKETS ->
              Records.brackets(
                  file,
                  tree ->
                      Treebanks.replaceWords(
                          (PhraseTree) tree, word -> List.of(lower.apply(word))));
        };
    try (TextWriter out = call.writer(LOWERED)) {
      lowered.forEach(out::write);
    }
  }

  private static UnaryOperator<String> inLanguage(String code) {
    return Casing.of(Languages.require(code))::lower;
  }

  private static String inAnyLanguage(String text, InputFile file) {
    if (text.indexOf('I') >= 0 && TURKISH_WITH_I.matcher(text).find()) {
      file.warn(
          "Some words look Turkish, and their I becomes i. For a dotless one, add --language tr.");
    }
    return Text.lowerCase(text);
  }

  private static String lowerForms(String block, UnaryOperator<String> lower) {
    return UP_TO_FORM
        .matcher(block)
        .replaceAll(form -> Matcher.quoteReplacement(lower.apply(form.group())));
  }
}
