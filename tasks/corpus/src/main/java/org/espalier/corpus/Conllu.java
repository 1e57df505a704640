package org.espalier.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/**
 * CoNLL-U, and the layouts of CoNLL-U Plus, CoNLL-X, 2008 and 2009. Multiword tokens and empty
 * nodes are skipped. In an n-best list each candidate is a block with the comments {@code rank} and
 * {@code score}.
 */
public final class Conllu {
  static final String RANK = "# rank = ";
  static final String SCORE = "# score = ";
  static final String EMPTY = "# empty = yes";
  static final String FALLBACK = "# fallback = yes";

  private Conllu() {}

  /** One tree for each sentence: of an n-best list, the best. */
  public static Source<DependencyTree> read(InputFile file) {
    return blocks(file, 1).map(blocks -> (DependencyTree) blocks.get(0).tree().value());
  }

  /** The file's lines, with the columns of another layout put into the order of CoNLL-U. */
  public static Source<String> lines(InputFile file) {
    ConllLayout layout = ConllLayout.of(file);
    return new Source<>(file.name(), () -> new ConllLines(file, new LineReader(file), layout));
  }

  static Source<List<Scored<Tree>>> lists(InputFile file, int most) {
    return blocks(file, most).map(blocks -> blocks.stream().map(ConlluBlock::tree).toList());
  }

  static Source<Sentence> sentences(InputFile file) {
    return blocks(file, 1).map(blocks -> blocks.get(0).sentence());
  }

  static Source<List<ConlluBlock>> blocks(InputFile file, int most) {
    Format.CONLLU.refuseOthers(file);
    ConllLayout layout = ConllLayout.of(file);
    return Compact.source(
        file, (lines, index) -> new Groups(file.name(), new ConllLines(file, lines, layout), most));
  }

  /** A tree's block, with the blank line that ends it. */
  public static String format(DependencyTree tree) {
    return append(new StringBuilder(), tree).toString();
  }

  static StringBuilder append(StringBuilder out, DependencyTree tree) {
    if (tree.size() == 0 || tree.fallback()) {
      out.append(tree.size() == 0 ? EMPTY : FALLBACK).append('\n');
    }
    Sentence sentence = tree.sentence();
    for (int word = 0; word < tree.size(); word++) {
      out.append(word + 1).append('\t').append(sentence.words().get(word)).append("\t_\t");
      out.append(sentence.upos().get(word)).append('\t').append(sentence.xpos().get(word));
      out.append("\t_\t").append(tree.head(word) + 1).append('\t').append(tree.label(word));
      out.append("\t_\t_\n");
    }
    return out.append('\n');
  }

  /** Gives each block together with the alternatives that follow it, up to a number in all. */
  private static final class Groups implements Cursor<List<ConlluBlock>> {
    private final ConllLines lines;
    private final String file;
    private final int most;
    private Optional<ConlluBlock> ahead = Optional.empty();
    private boolean skipped;
    private long line;

    Groups(String file, ConllLines lines, int most) {
      this.lines = lines;
      this.file = file;
      this.most = most;
    }

    @Override
    public Optional<List<ConlluBlock>> next() {
      Optional<ConlluBlock> first = ahead.or(() -> ConlluBlock.read(lines, file, skipped, false));
      if (first.isEmpty()) {
        return Optional.empty();
      }
      line = first.get().firstLine();
      if (first.get().isAlternative()) {
        throw InputException.at(
            file, line, "This n-best list does not start at rank 1.", "Keep each list whole.");
      }
      List<ConlluBlock> group = new ArrayList<>(List.of(first.get()));
      ahead = following(group);
      while (ahead.isPresent() && ahead.get().isAlternative()) {
        if (!ahead.get().hasWordsOf(first.get())) {
          throw InputException.at(
              file,
              ahead.get().firstLine(),
              "This candidate has other words than the best one.",
              "Start each sentence's list at rank 1.");
        }
        group.add(ahead.get());
        ahead = following(group);
      }
      return Optional.of(group);
    }

    /** The next block; after a full group, the next that is no alternative. */
    private Optional<ConlluBlock> following(List<ConlluBlock> group) {
      return ConlluBlock.read(lines, file, group.size() >= most, false);
    }

    @Override
    public boolean skip() {
      boolean found = ahead.or(() -> ConlluBlock.read(lines, file, skipped, true)).isPresent();
      ahead = Optional.empty();
      skipped = true;
      return found;
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public void close() {
      lines.close();
    }
  }
}
