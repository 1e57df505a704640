package org.espalier.corpus.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;

/** The task {@code overlap}. */
public final class OverlapTask implements Task {
  private static final Input TEST = Input.of("test", "A text or a treebank.");
  private static final Input TRAINING = Input.of("training", "Texts or treebanks.").many();
  private static final Output FOUND =
      Output.of(
          "found", "The number and the words of each test sentence that is in the training data.");
  private static final Score SHARED =
      Score.count(
              "shared", "Test sentences that are in the training data, but for case and spaces.")
          .lowerIsBetter();
  private static final Score SENTENCES =
      Score.count("sentences", "Test sentences that are not empty.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "overlap",
        1,
        "Finds the test sentences that are also in training data.",
        TEST,
        TRAINING,
        FOUND,
        SHARED,
        SENTENCES);
  }

  @Override
  public void run(Call call) {
    List<List<String>> test = Text.words(call.get(TEST)).toList();
    Set<String> unseen =
        test.stream().map(FilterTask::key).collect(Collectors.toCollection(HashSet::new));
    for (InputFile file : call.all(TRAINING)) {
      Text.words(file).forEach(words -> unseen.remove(FilterTask.key(words)));
    }
    try (TextWriter out = call.writer(FOUND)) {
      for (int at = 0; at < test.size(); at++) {
        List<String> words = test.get(at);
        call.add(SENTENCES, words.isEmpty() ? 0 : 1);
        if (!words.isEmpty() && !unseen.contains(FilterTask.key(words))) {
          call.add(SHARED, 1);
          out.line((at + 1) + "\t" + Text.join(words));
        }
      }
    }
  }
}
