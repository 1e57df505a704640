package org.espalier.reorder.internal.zones;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;

/** The task {@code zones}. */
public final class ZonesTask implements Task {
  private static final Input TREES =
      Input.of("trees", "Trees of either kind; from several parsers, to pool their noun phrases.")
          .many();
  private static final Input DOCS =
      Input.of(
              "docs",
              "Each tree's document, a name to a line. With it, a sentence's zones are its document's noun phrases, by C-value.")
          .optional();
  private static final Input TEXT =
      Input.of("text", "With docs: the sentences to mark, if not those of the trees.").optional();
  private static final Input TEXT_DOCS =
      Input.of("text-docs", "The document of each sentence of the text.").optional();
  private static final Parameter<Boolean> BRACKETED =
      Parameter.flag(
          "bracketed",
          "With docs: count a phrase only where a tree has it as a noun phrase, not wherever its words occur.");
  private static final Output MARKED =
      Output.of("text", "The sentences with Moses's zones, for decode with markup.");
  private static final Output BRACKETS =
      Output.of("brackets", "The same as trees of NP nodes, with those of one word, for evalb.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences written.");
  private static final Score ZONES = Score.of("zones", "Zones in a sentence, on average.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "zones",
        2,
        "Marks noun phrases, so that a decoder translates each as one block (Goto et al. 2011).",
        TREES,
        DOCS,
        TEXT,
        TEXT_DOCS,
        BRACKETED,
        MARKED,
        BRACKETS,
        SENTENCES,
        ZONES);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public void run(Call call) {
    boolean ownText = call.find(TEXT).isPresent();
    if (ownText != call.find(TEXT_DOCS).isPresent() || (ownText && call.find(DOCS).isEmpty())) {
      throw new InputException(
          "'text' and 'text-docs' go together, and need 'docs'.",
          "Give all three, or mark the trees' own sentences.");
    }
    Source<List<Tree>> parses = parses(call.all(TREES));
    Source<Supplier<Zones>> work =
        call.find(DOCS)
            .map(docs -> inContext(parses, names(docs), call))
            .orElseGet(() -> parses.map(trees -> () -> direct(trees)));
    try (TextWriter text = call.writer(MARKED);
        TextWriter brackets = call.writer(BRACKETS)) {
      call.eachSentence(
          work,
          () -> Supplier::get,
          zones -> {
            text.line(zones.markup());
            brackets.write(Trees.format(zones.tree()));
            call.add(SENTENCES, 1);
            call.average(ZONES, zones.limiting().size());
          });
    }
  }

  /** Each sentence's tree from each file. */
  private static Source<List<Tree>> parses(List<InputFile> files) {
    Source<List<Tree>> parses = Trees.read(files.get(0)).map(List::of);
    for (InputFile file : files.subList(1, files.size())) {
      Source<Tree> more = Trees.read(file);
      parses =
          parses.zipIndexed(
              more,
              (trees, tree, index) -> {
                if (!tree.words().equals(trees.get(0).words())) {
                  throw more.faultAt(
                      index,
                      "This tree has other words than in " + files.get(0).name() + ".",
                      "Pool parses of the same text.");
                }
                return Stream.concat(trees.stream(), Stream.of(tree)).toList();
              });
    }
    return parses;
  }

  private static Zones direct(List<Tree> trees) {
    return Zones.place(
        trees.get(0).words(),
        trees.stream().flatMap(tree -> NounPhrases.of(tree).stream()).toList());
  }

  private static Source<Supplier<Zones>> inContext(
      Source<List<Tree>> parses, Source<String> docs, Call call) {
    Source<List<String>> sentences =
        call.find(TEXT).map(Text::words).orElse(parses.map(trees -> trees.get(0).words()));
    Source<String> owners = call.find(TEXT_DOCS).map(ZonesTask::names).orElse(docs);
    Set<String> wanted = new HashSet<>(owners.toList());
    Map<String, List<Tree>> documents = new HashMap<>();
    docs.zip(parses, Map::entry)
        .forEach(
            parse -> {
              if (wanted.contains(parse.getKey())) {
                documents
                    .computeIfAbsent(parse.getKey(), name -> new ArrayList<>())
                    .addAll(parse.getValue());
              }
            });
    Map<String, Terms> terms = new HashMap<>();
    documents.forEach((name, trees) -> terms.put(name, new Terms(trees, call.get(BRACKETED))));
    return sentences.zipIndexed(
        owners,
        (words, owner, index) -> {
          Terms found = terms.get(owner);
          if (found == null) {
            throw owners.faultAt(
                index,
                "The document " + Text.quote(owner) + " is not in " + docs.name() + ".",
                "Give the trees of every document that the text comes from.");
          }

          return () -> Zones.place(words, found.in(words).stream().map(Scored::value).toList());
        });
  }

  private static Source<String> names(InputFile docs) {
    return Text.words(docs).map(Text::join);
  }
}
