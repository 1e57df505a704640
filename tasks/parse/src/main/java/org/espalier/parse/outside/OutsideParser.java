package org.espalier.parse.outside;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.api.Parameter;
import org.espalier.api.Source;
import org.espalier.api.TextWriter;
import org.espalier.api.Workers;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Treebanks;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.ParserType;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.linear.Weighted;
import org.espalier.parse.tagger.Tag;
import org.espalier.parse.tagger.TagColumns;
import org.espalier.parse.tagger.Tagger;

/**
 * Another program as a parser. It holds all that the program needs but its interpreter.
 *
 * @param program the files that {@code {program}} stands for
 * @param model what its training left in its folder
 * @param tagger for a program that reads tags
 */
record OutsideParser(
    Definition definition, List<byte[]> program, Map<String, byte[]> model, Optional<Tagger> tagger)
    implements Parser {
  private static final String TYPE = "outside";

  private static final int FORMAT = 1;
  private static final int BATCH = 5000;

  static OutsideParser train(
      Definition definition,
      List<byte[]> program,
      List<WeightedTrees> treebanks,
      int seed,
      Monitor monitor) {
    monitor.begin("train outside parser", 1);
    List<Weighted<Sentence>> sentences = new ArrayList<>();
    try (Workspace workspace = new Workspace(program, Map.of())) {
      try (TextWriter out = new TextWriter(workspace.path("treebank"))) {
        for (WeightedTrees treebank : treebanks) {
          treebank
              .trees()
              .mapIndexed((tree, index) -> prepared(tree, definition, treebank.trees(), index))
              .forEach(
                  tree -> {
                    if (!tree.fallback() && !tree.words().isEmpty()) {
                      out.write(Trees.format(tree).repeat((int) Math.ceil(treebank.weight())));
                      sentences.add(new Weighted<>(tree.sentence(), treebank.weight()));
                    }
                  });
        }
      }
      if (sentences.isEmpty()) {
        throw new InputException("There is no tree to train on.", "Give a treebank.");
      }
      if (!definition.train().isEmpty()) {
        workspace.run(definition.train(), 1, definition.timeout());
      }
      Tagger.Settings tagging = new Tagger.Settings(Tagger.Type.PERCEPTRON, TagColumns.BOTH, false);
      return new OutsideParser(
          definition,
          program,
          workspace.model(),
          definition.tagged()
              ? Optional.of(Tagger.train(sentences, tagging, seed))
              : Optional.empty());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Tree prepared(
      Tree tree, Definition definition, Source<Tree> treebank, long index) {
    if ((tree instanceof PhraseTree) != definition.brackets()) {
      throw treebank.faultAt(
          index,
          "This is not the kind of tree that the parser's definition names.",
          "Give " + (definition.brackets() ? "bracketed trees." : "CoNLL-U."));
    }
    return tree instanceof PhraseTree phrases
        ? Treebanks.withoutFunctionTags(Treebanks.withoutEmptyElements(phrases))
        : tree;
  }

  @Override
  public Parser retrain(
      List<WeightedTrees> treebanks, Retraining how, Workers workers, Monitor monitor) {
    if (definition.train().isEmpty()) {
      throw new InputException(
          "This outside parser cannot be trained.", "Add 'train' to its definition.");
    }
    return train(definition, program, treebanks, how.seed(), monitor);
  }

  @Override
  public Function<Sentence, List<Scored<Tree>>> session(Options options) {
    return sentence -> parseBatch(List.of(sentence), options).get(0);
  }

  @Override
  public int batchSize() {
    return BATCH;
  }

  @Override
  public List<List<Scored<Tree>>> parseBatch(List<Sentence> sentences, Options options) {
    Predicate<Sentence> fits =
        sentence -> sentence.size() > 0 && sentence.size() <= options.maxLength();
    List<Sentence> given = sentences.stream().filter(fits).toList();
    Iterator<List<Scored<Tree>>> answers =
        Answers.match(
                given,
                given.isEmpty() ? List.of() : call(given, options),
                options.nbest(),
                definition.brackets())
            .iterator();
    List<List<Scored<Tree>>> lists = new ArrayList<>();
    for (Sentence sentence : sentences) {
      lists.add(
          fits.test(sentence) ? answers.next() : Answers.fallback(sentence, definition.brackets()));
    }
    return lists;
  }

  private List<List<Scored<Tree>>> call(List<Sentence> sentences, Options options) {
    Function<Sentence, String> format =
        tagger.map(each -> tagged(each, options.goldTags())).orElse(this::line);
    try (Workspace workspace = new Workspace(program, model)) {
      Files.writeString(workspace.path("input"), sentences.stream().map(format).collect(joining()));
      boolean lists = options.nbest() > 1 && !definition.parseList().isEmpty();
      workspace.run(
          lists ? definition.parseList() : definition.parse(),
          options.nbest(),
          definition.timeout());
      InputFile output =
          new InputFile(workspace.path("output"), "the outside parser's output", Optional.empty());
      return Trees.lists(output).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Words are written as they are in the treebank that the program saw. */
  private String line(Sentence sentence) {
    return Text.join(
            definition.brackets()
                ? sentence.words().stream().map(Brackets::escape).toList()
                : sentence.words())
        + "\n";
  }

  private static Function<Sentence, String> tagged(Tagger tagger, boolean goldTags) {
    var tagging = tagger.session(goldTags);
    return sentence -> {
      List<Tag> tags =
          tagging.apply(sentence).stream().map(choices -> choices.get(0).value()).toList();
      DependencyTree flat = DependencyTree.flat(Tag.sentence(sentence.words(), tags));
      return Trees.format(new DependencyTree(flat.sentence(), flat.heads(), flat.labels(), false));
    };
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
  public void write(ModelWriter out) throws IOException {
    out.writeString(definition.text());
    out.writeInt(program.size());
    for (byte[] file : program) {
      out.writeBytes(file);
    }
    out.writeStrings(List.copyOf(model.keySet()));
    for (byte[] file : model.values()) {
      out.writeBytes(file);
    }
    if (tagger.isPresent()) {
      tagger.get().write(out);
    }
  }

  /** The parser type {@code outside}. */
  public static final class Type implements ParserType {
    private static final Input DEFINITION =
        Input.of("definition", "YAML that says how to call the program.")
            .withBuiltIns(Type.class, ".yaml", "berkeley", "corenlp", "malt", "udpipe")
            .choosing(Definition.CODE);
    private static final Input PROGRAM =
        Input.of(
                "program", "The program's own files, such as jars. They are copied into the model.")
            .many()
            .optional();

    @Override
    public Declaration declaration() {
      return Declaration.of(
          TYPE,
          1,
          "Another program, called as its definition says.",
          DEFINITION,
          PROGRAM,
          Parameter.SEED);
    }

    @Override
    public boolean parallel() {
      return false;
    }

    @Override
    public Parser train(List<WeightedTrees> treebanks, Call call) {
      List<byte[]> program = new ArrayList<>();
      for (InputFile file : call.all(PROGRAM)) {
        try {
          program.add(Files.readAllBytes(file.path()));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return OutsideParser.train(
          Definition.read(call.get(DEFINITION)),
          program,
          treebanks,
          call.get(Parameter.SEED),
          call.monitor());
    }

    @Override
    public List<Declaration> outsideCode(ModelReader in) throws IOException {
      in.formatVersion(FORMAT);
      return Definition.parse(in.readString(), "the model's definition").namedFiles();
    }

    @Override
    public Parser read(ModelReader in) throws IOException {
      in.formatVersion(FORMAT);
      Definition definition = Definition.parse(in.readString(), "the model's definition");
      List<byte[]> program = new ArrayList<>();
      for (int left = in.readLength(Integer.BYTES); left > 0; left--) {
        program.add(in.readBytes());
      }
      Map<String, byte[]> model = new TreeMap<>();
      for (String name : in.readStrings()) {
        model.put(name, in.readBytes());
      }
      return new OutsideParser(
          definition,
          program,
          model,
          definition.tagged() ? Optional.of(Tagger.read(in)) : Optional.empty());
    }
  }
}
