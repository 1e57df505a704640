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
 * @param model what its training left in its folder
 * @param tagger for a program that reads tags
 */
record OutsideParser(
    Definition definition, Program program, Map<String, byte[]> model, Optional<Tagger> tagger)
    implements Parser {
  private static final String TYPE = "outside";

  private static final int FORMAT = 2;
  private static final int BATCH = 5000;

  /** For a parser that is trained already. */
  static OutsideParser imported(Definition definition, Program program, Monitor monitor) {
    if (definition.tagged()) {
      throw new InputException(
          "A parser with 'input: tagged' needs a tagger, which needs a treebank.",
          "Use train-parser, or let the program tag.");
    }
    monitor.begin("prepare outside parser", 1);
    try (Workspace workspace = new Workspace(definition, program, Map.of(), monitor)) {
      if (!definition.prepare().isEmpty()) {
        workspace.run(definition.prepare(), 1);
      }
      return new OutsideParser(definition, program, workspace.model(), Optional.empty());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static OutsideParser train(
      Definition definition, Program program, List<WeightedTrees> treebanks, Monitor monitor) {
    monitor.begin("train outside parser", 1);
    List<Weighted<Sentence>> sentences = new ArrayList<>();
    try (Workspace workspace = new Workspace(definition, program, Map.of(), monitor)) {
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
      for (List<String> command : List.of(definition.prepare(), definition.train())) {
        if (!command.isEmpty()) {
          workspace.run(command, 1);
        }
      }
      Tagger.Settings tagging = new Tagger.Settings(Tagger.Type.PERCEPTRON, TagColumns.BOTH, false);
      return new OutsideParser(
          definition,
          program,
          workspace.model(),
          definition.tagged()
              ? Optional.of(Tagger.train(sentences, tagging, program.seed()))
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
    return train(definition, program.withSeed(how.seed()), treebanks, monitor);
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
    return parseBatch(sentences, options, Monitor.SILENT);
  }

  @Override
  public List<List<Scored<Tree>>> parseBatch(
      List<Sentence> sentences, Options options, Monitor monitor) {
    Predicate<Sentence> fits =
        sentence -> sentence.size() > 0 && sentence.size() <= options.maxLength();
    List<Sentence> given = sentences.stream().filter(fits).toList();
    List<List<Scored<Tree>>> written = given.isEmpty() ? List.of() : call(given, options, monitor);
    Answers.otherTokens(given, written).ifPresent(monitor::warn);
    Iterator<List<Scored<Tree>>> answers =
        Answers.match(given, written, options.nbest(), definition.brackets()).iterator();
    List<List<Scored<Tree>>> lists = new ArrayList<>();
    for (Sentence sentence : sentences) {
      lists.add(
          fits.test(sentence) ? answers.next() : Answers.fallback(sentence, definition.brackets()));
    }
    return lists;
  }

  private List<List<Scored<Tree>>> call(
      List<Sentence> sentences, Options options, Monitor monitor) {
    Function<Sentence, String> format =
        tagger.map(each -> tagged(each, options.goldTags())).orElse(this::line);
    try (Workspace workspace = new Workspace(definition, program, model, monitor)) {
      Files.writeString(workspace.path("input"), sentences.stream().map(format).collect(joining()));
      boolean lists = options.nbest() > 1 && !definition.parseList().isEmpty();
      workspace.run(lists ? definition.parseList() : definition.parse(), options.nbest());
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
    program.write(out);
    Program.writeFiles(model, out);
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
    private static final Parameter<String> SETTING =
        Parameter.text(
                "setting", "Any text for the definition's {setting}, such as a model's name.")
            .optional();

    @Override
    public Declaration declaration() {
      return Declaration.of(
          TYPE,
          2,
          "Another program, called as its definition says.",
          DEFINITION,
          PROGRAM,
          SETTING,
          Parameter.SEED);
    }

    @Override
    public boolean parallel() {
      return false;
    }

    @Override
    public Parser train(List<WeightedTrees> treebanks, Call call) {
      Definition definition = Definition.read(call.get(DEFINITION));
      Program program =
          Program.of(call.all(PROGRAM), call.find(SETTING).orElse(""), call.get(Parameter.SEED));
      return treebanks.isEmpty()
          ? imported(definition, program, call.monitor())
          : OutsideParser.train(definition, program, treebanks, call.monitor());
    }

    @Override
    public List<Declaration> outsideCode(ModelReader in) throws IOException {
      in.formatVersion(FORMAT);
      return Definition.parse(in.readString(), "the model's definition").namedFiles();
    }

    @Override
    public Parser read(ModelReader in) throws IOException {
      int format = in.formatVersion(FORMAT);
      Definition definition = Definition.parse(in.readString(), "the model's definition");
      return new OutsideParser(
          definition,
          Program.read(in, format),
          Program.readFiles(in),
          definition.tagged() ? Optional.of(Tagger.read(in)) : Optional.empty());
    }
  }
}
