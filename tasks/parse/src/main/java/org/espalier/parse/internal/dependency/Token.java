package org.espalier.parse.internal.dependency;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.parse.internal.linear.Hashes;
import org.espalier.parse.tagger.Tag;
import org.espalier.parse.tagger.TagColumns;
import org.espalier.parse.tagger.Tagger;

/**
 * A word with one of the tags that it may have, as the hashes that features read.
 *
 * @param form of the word in lower case
 * @param coarse of the UPOS, or of the XPOS if that is the only tag
 * @param fine of the XPOS if there are both tags, else of the tag with the word's ending
 * @param marks the number of words before this one that have no letter or digit
 * @param doubt how far the tagger put this tag behind its best
 */
public record Token(
    int index, Tag tag, long form, long shape, long coarse, long fine, int marks, float doubt) {
  /** Stands where there is no word. */
  public static final Token NONE =
      new Token(-1, new Tag(Sentence.NO_TAG, Sentence.NO_TAG), 0, 0, 0, 0, 0, 0);

  /** Each word with its best tag. */
  public static Token[] best(Token[][] tokens) {
    return Stream.of(tokens).map(choices -> choices[0]).toArray(Token[]::new);
  }

  /** For each word, a token for each of its tags, but for so many at most. */
  public static Token[][] of(
      List<String> words, List<List<Scored<Tag>>> tags, int most, Tagger.Settings settings) {
    Token[][] tokens = new Token[words.size()][];
    int marks = 0;
    for (int index = 0; index < tokens.length; index++) {
      String word = settings.normalise(words.get(index));
      String lower = word.toLowerCase(Locale.ROOT);
      long form = Hashes.of(lower);
      long shape = Hashes.shape(word);
      tokens[index] = new Token[Math.min(most, tags.get(index).size())];
      for (int rank = 0; rank < tokens[index].length; rank++) {
        Scored<Tag> choice = tags.get(index).get(rank);
        Tag tag = choice.value();
        long coarse = Hashes.of(settings.columns() == TagColumns.XPOS ? tag.xpos() : tag.upos());
        long fine =
            settings.columns() == TagColumns.BOTH
                ? Hashes.of(tag.xpos())
                : Hashes.pair(coarse, Hashes.suffix(lower, 2));
        tokens[index][rank] =
            new Token(index, tag, form, shape, coarse, fine, marks, (float) -choice.score());
      }
      marks += word.codePoints().anyMatch(Character::isLetterOrDigit) ? 0 : 1;
    }
    return tokens;
  }
}
