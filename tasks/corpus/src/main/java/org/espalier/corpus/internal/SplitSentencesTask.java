package org.espalier.corpus.internal;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Languages;

/** The task {@code split-sentences}, by Unicode's rules (UAX 29). */
public final class SplitSentencesTask implements Task {
  private static final Input TEXT = Input.of("text", "Raw text, a paragraph to a line.");
  private static final Parameter<String> LANGUAGE =
      Parameter.text(
          "language",
          "A code such as de. It says whether a number with a point may be an ordinal.");
  private static final Parameter<Boolean> WRAPPED =
      Parameter.flag("wrapped", "A paragraph goes on over several lines, up to a blank one.");
  private static final Output SENTENCES = Output.of("text", "A sentence to a line.");
  private static final Output DOCS =
      Output.of("docs", "For each sentence, the line on which its paragraph begins.");
  private static final Score COUNT = Score.count("sentences", "Sentences written.");

  /** An initial, an abbreviation without a vowel such as Mrs or bzw, or another common one. */
  private static final Pattern GOES_ON =
      Pattern.compile(
          "(?:^|["
              + " (.])(?:\\p{Lu}|[A-Z&&[^AEIOUY]]?[a-z&&[^aeiouy]]{1,3}|Prof|Mme|Mlle|Sra|Gen|Sen|Rev|Fig|ca)\\."
              + " *$");

  /** These languages write "the third" as "3.". */
  private static final Set<String> ORDINAL_POINT =
      Set.of(
          "cs", "da", "de", "et", "fi", "hr", "hu", "lv", "nb", "no", "pl", "sk", "sl", "sr", "tr");

  private static final Pattern ORDINAL = Pattern.compile("(?:^| )[0-9]{1,2}\\. *$");
  private static final int LONGEST_ENDING = 12;

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "split-sentences",
        1,
        "Splits paragraphs of raw text into sentences.",
        TEXT,
        LANGUAGE,
        WRAPPED,
        SENTENCES,
        DOCS,
        COUNT);
  }

  @Override
  public void run(Call call) {
    String language = Languages.require(call.get(LANGUAGE));
    BreakIterator breaks = BreakIterator.getSentenceInstance(new ULocale(language));
    String lineBreak = Set.of("ja", "zh").contains(language) ? "" : " ";
    try (Cursor<String> lines = Text.lines(call.get(TEXT)).open();
        TextWriter out = call.writer(SENTENCES);
        TextWriter docs = call.writer(DOCS)) {
      for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
        long first = lines.line();
        StringBuilder paragraph = new StringBuilder(line.get().strip());
        while (call.get(WRAPPED) && line.filter(text -> !text.isBlank()).isPresent()) {
          line = lines.next();
          paragraph.append(lineBreak).append(line.orElse("").strip());
        }
        for (String sentence :
            split(paragraph.toString(), breaks, ORDINAL_POINT.contains(language))) {
          out.line(sentence);
          docs.line(Long.toString(first));
          call.add(COUNT, 1);
        }
      }
    }
  }

  private static List<String> split(String paragraph, BreakIterator breaks, boolean ordinals) {
    List<String> sentences = new ArrayList<>();
    breaks.setText(paragraph);
    int start = 0;
    for (int end = breaks.next(); end != BreakIterator.DONE; end = breaks.next()) {
      String ending = paragraph.substring(Math.max(start, end - LONGEST_ENDING), end);
      boolean goesOn =
          GOES_ON.matcher(ending).find() || (ordinals && ORDINAL.matcher(ending).find());
      if (!goesOn || end == paragraph.length()) {
        sentences.add(paragraph.substring(start, end).strip());
        start = end;
      }
    }
    sentences.removeIf(String::isEmpty);
    return sentences;
  }
}
