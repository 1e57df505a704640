package org.espalier.corpus.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Source;
import org.espalier.corpus.AlignedPair;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Normalization;

/** The manual word links of the Kyoto Free Translation Task, also carried over to our tokens. */
public final class KfttImporter implements Importer {
  private static final Input ARTICLES =
      Input.of("articles", "The archive of the corpus kyoto, which has the raw sentences.");
  private static final Output LINKS =
      Output.of("links", "English-Japanese links of source and ja.");
  private static final Output ORIG_EN = Output.of("orig-en", "The annotators' English tokens.");
  private static final Output ORIG_JA = Output.of("orig-ja", "The annotators' Japanese tokens.");
  private static final Output ORIG_LINKS =
      Output.of("orig-links", "English-Japanese links of the annotators' tokens.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "kftt-align",
        1,
        "KFTT's manual links, from the repository hamzaabamboo/sentence-alignment-visualizer.",
        ARCHIVE,
        ARTICLES,
        JA,
        LINKS,
        ORIG_EN,
        ORIG_JA,
        ORIG_LINKS,
        DOCS);
  }

  @Override
  public Rows read(Call call) throws IOException {
    Archive manual = new Archive(call.get(ARCHIVE), path -> path.startsWith("data/"), call);
    Archive articles =
        KyotoImporter.articles(
            call.get(ARTICLES), number -> number == KyotoImporter.LINKED_ARTICLE, call);
    UnaryOperator<String> english = Language.EN.tokenizer();
    UnaryOperator<String> japanese = Language.JA.tokenizer();
    Rows rows = new Rows();
    List.of(SOURCE, JA, LINKS, ORIG_EN, ORIG_JA, ORIG_LINKS, DOCS).forEach(rows::column);
    int number = 0;
    for (Map.Entry<String, InputFile> article : articles.members().entrySet()) {
      number++;
      if ((number <= 8 ? Part.TRAIN : number <= 12 ? Part.DEV : Part.TEST)
          != call.get(Part.PARAMETER)) {
        continue;
      }
      String ending = String.format(Locale.ROOT, "-%03d.txt", number);
      Source<AlignedPair> linked =
          Pharaoh.pairs(
              manual.get("data/japanese" + ending),
              manual.get("data/english" + ending),
              manual.get("data/align" + ending),
              false);
      String name = article.getValue().name();
      linked
          .zip(Source.of(name, KyotoImporter.pairs(article.getValue())), Map::entry)
          .forEach(
              entry -> {
                AlignedPair original = entry.getKey();
                String en = english.apply(entry.getValue().english());
                String ja = japanese.apply(entry.getValue().japanese());
                Alignment links = original.links().swapped();
                rows.add(
                    en,
                    ja,
                    Pharaoh.format(
                        carry(
                            links,
                            overlaps(original.target(), Text.split(en), name),
                            overlaps(original.source(), Text.split(ja), name))),
                    visible(original.target()),
                    visible(original.source()),
                    Pharaoh.format(links),
                    Archive.stem(article.getKey()));
              });
    }
    return rows;
  }

  private static String visible(List<String> tokens) {
    return Text.join(tokens).replace('\u3000', '_');
  }

  /** Links two new tokens when they overlap two old ones that are linked. */
  private static Alignment carry(Alignment links, List<IntList> sources, List<IntList> targets) {
    Alignment.Builder carried = new Alignment.Builder();
    for (int link = 0; link < links.size(); link++) {
      for (int source : sources.get(links.source(link))) {
        for (int target : targets.get(links.target(link))) {
          carried.add(source, target);
        }
      }
    }
    return carried.build();
  }

  /** For each old token, the new token of each of its characters. */
  private static List<IntList> overlaps(List<String> old, List<String> renewed, String file) {
    if (!letters(String.join(" ", old)).equals(letters(String.join(" ", renewed)))) {
      throw InputException.in(
          file,
          "The sentence " + Text.quote(Text.join(renewed)) + " differs from the one with links.",
          "Give version 2.01 of the articles.");
    }
    IntList owners = new IntArrayList();
    IntStream.range(0, renewed.size())
        .forEach(token -> letters(renewed.get(token)).chars().forEach(unused -> owners.add(token)));
    List<IntList> overlaps = new ArrayList<>();
    int start = 0;
    for (String token : old) {
      int end = start + letters(token).length();
      overlaps.add(owners.subList(start, end));
      start = end;
    }
    return overlaps;
  }

  private static String letters(String text) {
    return Text.lowerCase(Normalization.NFKC.apply(text)).replace(" ", "");
  }
}
