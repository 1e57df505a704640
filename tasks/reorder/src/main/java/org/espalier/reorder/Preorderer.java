package org.espalier.reorder;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.espalier.api.InputFile;
import org.espalier.corpus.Bundle;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Order;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.convert.Converter;

/** Parses words and reorders them, with the parts of a bundle. Any thread may start a session. */
public final class Preorderer {
  private final Parser parser;
  private final Converter converter;
  private final Rules rules;

  /** A sentence's tree, and the order that the rules give it. */
  public record Reordered(DependencyTree tree, Order order) {
    public List<String> words() {
      return order.apply(tree.words());
    }
  }

  public Preorderer(Bundle system) throws IOException {
    parser = Parsers.load(system.get(Bundle.Part.PARSER));
    Optional<InputFile> own = system.find(Bundle.Part.CONVERTER);
    converter = own.isPresent() ? Converter.load(own.get()) : Converter.english();
    rules = Rules.read(system.get(Bundle.Part.RULES));
  }

  /** A function for one thread. */
  public Function<List<String>, Reordered> session() {
    Function<Sentence, List<Scored<Tree>>> parse = parser.session(Parser.Options.best(1));
    Function<Tree, DependencyTree> convert = converter.session();
    return words -> {
      DependencyTree tree = convert.apply(parse.apply(Sentence.untagged(words)).get(0).value());
      return new Reordered(tree, rules.order(tree));
    };
  }
}
