package org.espalier.parse.readymade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.ParserType;
import org.espalier.parse.WeightedTrees;

/** Looks sentences up, by their words, among trees that another parser made. */
record ReadyMadeParser(Map<String, Tree> trees) implements Parser {
  private static final String TYPE = "ready-made";
  private static final int FORMAT = 1;

  @Override
  public Function<Sentence, List<Scored<Tree>>> session(Options options) {
    boolean brackets = trees.values().stream().anyMatch(PhraseTree.class::isInstance);
    return sentence -> {
      Sentence words = Sentence.untagged(sentence.words());
      Tree flat = brackets ? PhraseTree.flat(words) : DependencyTree.flat(words);
      Tree found = trees.getOrDefault(Text.join(sentence.words()), flat);
      return List.of(new Scored<>(sentence.size() > options.maxLength() ? flat : found, 0));
    };
  }

  @Override
  public Parser retrain(
      List<WeightedTrees> treebanks, Retraining how, Workers workers, Monitor monitor) {
    throw new InputException(
        "Ready-made trees cannot be retrained.", "Use a parser of another type.");
  }

  @Override
  public String type() {
    return TYPE;
  }

  @Override
  public int formatVersion() {
    return FORMAT;
  }

  @Override
  public void write(ModelWriter model) throws IOException {
    model.writeBytes(trees.values().stream().map(Trees::format).collect(joining()).getBytes(UTF_8));
  }

  /** The parser type {@code ready-made}. */
  public static final class Type implements ParserType {

    @Override
    public Declaration declaration() {
      return Declaration.of(
          TYPE,
          2,
          "Looks sentences up in the given trees, which another parser made. Any other sentence gets a fallback.");
    }

    @Override
    public boolean parallel() {
      return false;
    }

    @Override
    public Parser train(List<WeightedTrees> treebanks, Call call) {
      Map<String, Tree> trees = new LinkedHashMap<>();
      for (WeightedTrees treebank : treebanks) {
        treebank.trees().forEach(tree -> trees.putIfAbsent(Text.join(tree.words()), tree));
      }
      if (trees.values().stream().map(Tree::getClass).distinct().count() != 1) {
        throw InputException.in(
            treebanks.get(0).trees().name(),
            "Expected trees of one kind.",
            "Give either CoNLL-U or bracketed trees, and at least one.");
      }
      return new ReadyMadeParser(trees);
    }

    @Override
    public Parser read(ModelReader model) throws IOException {
      model.formatVersion(FORMAT);
      // The readers of trees take files.
      Path file = Files.write(Files.createTempFile("espalier-trees", ""), model.readBytes());
      try {
        Map<String, Tree> trees = new LinkedHashMap<>();
        Trees.read(InputFile.of(file)).forEach(tree -> trees.put(Text.join(tree.words()), tree));
        return new ReadyMadeParser(trees);
      } finally {
        Files.delete(file);
      }
    }
  }
}
