package org.espalier.corpus.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.espalier.corpus.Text;

/**
 * Splits a sentence as the English UD treebanks do: {@code is n't}, {@code can not}, {@code well -
 * known} but {@code non-profit}. No character is changed. Every repetition in the patterns is
 * possessive or bounded, so that no line makes them slow.
 */
final class EnglishTokenizer {
  private static final String LETTER = "[\\p{L}\\p{M}\\p{N}]";
  private static final String WORD_END = "(?!" + LETTER + ")";

  /** What follows is more than the marks that close a sentence. */
  private static final String NOT_LAST = "(?![\"'”’)\\]]{0,9}$)";

  private static final String ADDRESS =
      "(?i:https?://|ftp://|www\\.|mailto:)[^ <>\"]{0,2000}[\\w/=#]"
          + "|\\w[\\w.+-]{0,63}+@\\w[\\w.-]{0,250}(?<=\\w)"
          + "|(?:\\w{1,63}+\\.){1,9}(?:com|org|net|edu|gov|html?|pdf|doc|xls|jpg)\\b"
          + "|[@#][A-Za-z]\\w++";

  private static final String ABBREVIATION =
      "(?:(?i:mrs?|ms|messrs|drs?|prof|rev|st|mt|ft|jr|sr|gen|gov|sen|rep|lt|col|sgt|capt"
          + "|inc|ltd|corp|co|bros|dept|univ|assn|mfg|bldg|ave|blvd|rd|sq|etc|vs|cf|ca|approx"
          + "|vols?|pp|eds?|esp|ext|tel|jan|feb|apr|aug|sept?|oct|nov|dec|calif|ph\\.d)"
          + "|(?<=et )al|[A-Za-z](?:\\.[A-Za-z]){0,9})\\.(?!\\.\\.|[A-Za-z]\\b)"
          + NOT_LAST
          + "|(?i:[ap]\\.m)\\.(?!\\.\\.)"
          + "|(?i:nos?|figs?|art|mar|jun|jul)\\.(?= ?[0-9])";

  private static final String ACRONYM = "[A-Za-z](?:\\.[A-Za-z]){1,9}" + WORD_END;

  private static final String NUMBER =
      "[0-9]{1,2}+/[0-9]{1,4}+(?:/[0-9]{2,4}+)?+(?![0-9])" // a fraction or a date
          + "|[0-9]{3}-(?:[0-9]{3}-[0-9]|[02-9])[0-9]{3}(?![0-9])" // a telephone
          + "|[0-9]++(?:[.:⁄][0-9]++|,[0-9]{3}(?![0-9]))++"
          + "|(?<![^ ($])\\.[0-9]++"
          + "|[0-9]++(?=(?i:[ap]m|[kcm]?m|[km]g|lbs?|ft|mph|hrs?|mins?)\\b)"
          + "|['’][0-9]{2}s?(?![\\w'’])|[0-9]{1,3}0['’]s\\b";

  /** Prefixes that keep their hyphen. */
  private static final String PREFIX =
      "(?i:a|e|u|x|anti|bi|co|counter|cross|de|eco|ex|extra|inter|intra|macro|micro|mid|mini|mis"
          + "|multi|neo|non|over|pan|para|post|pre|pro|pseudo|quasi|re|semi|sub|super|tri|ultra"
          + "|un|vice)-(?="
          + LETTER
          + ")";

  private static final String CLITIC = "['’](?i:s|m|d|re|ve|ll)" + WORD_END;

  private static final String WORD =
      "[A-Z]{1,4}+&[A-Z]{1,4}+\\b|(?:b/c|w/o)\\b|w/(?= )|(?:"
          + PREFIX
          + "){0,9}+"
          + LETTER
          + "++(?:(?:_++|(?!"
          + CLITIC
          + ")['’])"
          + LETTER
          + "++){0,99}+";

  private static final String SIGNS =
      "(?<![^ ])[:;]-?[()DP](?![^ ])|\\$++|<++|>++|\\.{2,}+|[!?]++|-++|\\*++|=++|_++|\\+++|''|``|.";

  private static final Pattern TOKEN =
      Pattern.compile(
          String.join("|", ADDRESS, ABBREVIATION, ACRONYM, NUMBER, CLITIC, WORD, SIGNS),
          Pattern.DOTALL);

  /** Words whose first three letters are a word of their own. */
  private static final Set<String> FUSED = Set.of("cannot", "gonna", "gotta", "wanna", "lemme");

  private EnglishTokenizer() {}

  static List<String> split(String line) {
    List<String> tokens = new ArrayList<>();
    Matcher token = TOKEN.matcher(line).useTransparentBounds(true);
    int start = 0;
    while (start < line.length()) {
      int end = start;
      while (end < line.length() && isAsciiLetter(line.charAt(end))) {
        end++;
      }
      // Most words stand between spaces, and need no pattern.
      if (end < line.length() && line.charAt(end) != ' ') {
        end = token.region(start, line.length()).lookingAt() ? token.end() : start + 1;
      }
      if (end > start) {
        add(line.substring(start, end), tokens);
      }
      start = Math.max(end, start + 1);
    }
    return tokens;
  }

  private static boolean isAsciiLetter(char character) {
    return character < 128 && Character.isLetter(character);
  }

  private static void add(String token, List<String> tokens) {
    String lower = Text.lowerCase(token);
    int cut = lower.endsWith("n't") || lower.endsWith("n’t") ? token.length() - 3 : 0;
    cut = FUSED.contains(lower) ? 3 : cut;
    if (cut > 0) {
      tokens.add(token.substring(0, cut));
    }
    tokens.add(token.substring(cut));
  }
}
