package org.espalier.parse.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Turns phrase structure into labelled dependencies with one root. It reads neither function tags
 * nor empty elements, so a parser's trees are treated as a treebank's are. Immutable.
 */
public final class Converter {
  /** For every task that converts. */
  public static final Input INPUT =
      Input.of(
              "converter",
              "How bracketed trees become dependencies: the head rules english (the default) or"
                  + " japanese, a file of head rules, or a model from train-converter.")
          .optional()
          .withBuiltIns(Converter.class, ".heads", "english", "japanese");

  private static final String KIND = "converter";
  private static final int FORMAT = 1;

  private final HeadRules rules;
  private final @Nullable Corrector corrector;

  private Converter(HeadRules rules, @Nullable Corrector corrector) {
    this.rules = rules;
    this.corrector = corrector;
  }

  /** The built-in rules for English, which aim at Universal Dependencies. */
  public static Converter english() throws IOException {
    try (InputStream bytes = requireNonNull(INPUT.builtIns().get("english")).openStream()) {
      List<String> lines = new String(bytes.readAllBytes(), UTF_8).lines().toList();
      return new Converter(new HeadRules(Source.of("english", lines)), null);
    }
  }

  /** Reads head rules or a model, or throws an {@link InputException}. */
  public static Converter load(InputFile file) throws IOException {
    if (!ModelReader.isModel(file)) {
      return new Converter(new HeadRules(Text.lines(file)), null);
    }
    try (ModelReader model = new ModelReader(file, KIND)) {
      model.formatVersion(FORMAT);
      HeadRules rules = new HeadRules(Source.of(file.name(), model.readStrings()));
      return new Converter(rules, model.readBoolean() ? Corrector.read(model) : null);
    }
  }

  /** The converter that a task's {@link #INPUT} names. */
  public static Converter of(Call call) throws IOException {
    Optional<InputFile> file = call.find(INPUT);
    return file.isPresent() ? load(file.get()) : english();
  }

  public void save(Path path) throws IOException {
    try (ModelWriter model = new ModelWriter(path, KIND, FORMAT)) {
      model.writeStrings(rules.text());
      model.writeBoolean(corrector != null);
      if (corrector != null) {
        corrector.write(model);
      }
    }
  }

  /** One sentence analysed in both ways. The trees have the same words, and at least one. */
  public record Example(PhraseTree phrases, DependencyTree dependencies) {}

  /** A converter that has learnt afresh where to depart from this one's head rules. */
  public Converter train(List<Example> examples, int passes, int seed, Monitor monitor) {
    return new Converter(rules, new CorrectorTrainer(rules, examples, passes, seed, monitor).run());
  }

  /**
   * A converting function for one thread. A dependency tree is returned as it is, and a fallback
   * stays one.
   */
  public Function<Tree, DependencyTree> session() {
    Function<PhraseTree, DependencyTree> convert =
        corrector == null
            ? tree -> new Analysis(tree, rules, phrase -> {}).treeByRules()
            : corrector.session(rules);
    return tree -> {
      if (tree instanceof PhraseTree phrases) {
        return phrases.fallback() || phrases.words().isEmpty()
            ? DependencyTree.flat(phrases.sentence())
            : convert.apply(phrases);
      }
      return (DependencyTree) tree;
    };
  }
}
