package org.espalier.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConlluSentenceTest {
  @TempDir Path folder;

  private static String tabs(String text) {
    return text.replaceAll("(?m)(?<=^[0-9].{0,99}) ", "\t");
  }

  private ConlluSentence read() {
    String given =
        """
        # sent_id = 7
        # text = Zum Zoo!
        # fallback = yes
        1-2 Zum _ _ _ _ _ _ _ _
        1 Zu zu X old _ 0 root 0:root _
        2 dem der X old Case=Dat 1 dep 1:dep _
        2.1 geh _ _ _ _ _ _ 0:root _
        3 Zoo Zoo X old _ 1 dep _ Gloss=zoo|SpaceAfter=No
        4 ! ! X old _ 1 dep _ _
        """;
    return ConlluSentence.read(new Bench(folder).input("in", tabs(given))).toList().get(0);
  }

  @Test
  void aNewTreeKeepsAllThatDoesNotContradictIt() {
    Sentence tagged =
        new Sentence(
            read().sentence().words(),
            List.of("ADP", "DET", "NOUN", "PUNCT"),
            Collections.nCopies(4, "_"));
    DependencyTree tree =
        DependencyTree.of(tagged, new int[] {2, 2, -1, 2}, List.of("case", "det", "root", "punct"));
    String expected =
        """
        # sent_id = 7
        # text = Zum Zoo!
        1-2 Zum _ _ _ _ _ _ _ _
        1 Zu zu ADP _ _ 3 case _ _
        2 dem der DET _ Case=Dat 3 det _ _
        3 Zoo Zoo NOUN _ _ 0 root _ Gloss=zoo|SpaceAfter=No
        4 ! ! PUNCT _ _ 3 punct _ _

        """;
    assertThat(read().format(tree)).isEqualTo(tabs(expected));
    assertThat(read().format(DependencyTree.flat(tagged))).contains("Zoo!\n# fallback = yes\n1-2");
  }

  @Test
  void tokensGoIntoRowsAndComeBack() {
    List<Token> tokens = read().tokens();
    assertThat(tokens)
        .containsExactly(
            new Token("Zum", List.of("Zu", "dem"), true),
            new Token("Zoo", List.of("Zoo"), false),
            new Token("!", List.of("!"), true));
    assertThat(ConlluSentence.of(3, tokens).tokens()).isEqualTo(tokens);
    assertThat(ConlluSentence.of(3, tokens).lines())
        .startsWith("# sent_id = 3", "# text = Zum Zoo!");
  }
}
