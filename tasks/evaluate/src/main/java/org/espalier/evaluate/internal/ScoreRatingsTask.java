package org.espalier.evaluate.internal;

import static org.espalier.evaluate.internal.RatingSheetTask.ID;
import static org.espalier.evaluate.internal.RatingSheetTask.RATING_A;
import static org.espalier.evaluate.internal.RatingSheetTask.RATING_B;
import static org.espalier.evaluate.internal.RatingSheetTask.SYSTEM_SIDE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.corpus.Text;
import org.espalier.evaluate.Metric;

/** The task {@code score-ratings}. */
public final class ScoreRatingsTask implements Task {
  private static final Input SHEET =
      Input.of("sheet", "A filled sheet, saved as CSV or tab-separated text; one for each rater.")
          .many();
  private static final Input KEY =
      Input.of("key", "The key that rating-sheet wrote with the sheet.");
  private static final Score SYSTEM =
      Score.of(Metric.SCORE, "The system's mean rating, from 0 to 6.");
  private static final Score BASELINE = Score.of("baseline", "The baseline's mean rating.");
  private static final Score RATED = Score.count("rated", "Sentences with both ratings.");
  private static final Score UNRATED =
      Score.count("unrated", "Sentences left out for want of a rating.").lowerIsBetter();
  private static final int BEST_RATING = 6;
  private static final Pattern NUMBER = Pattern.compile("[0-9]+([.,][0-9]*)?|[.,][0-9]+");

  private record Ratings(double system, double baseline) {}

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "score-ratings",
        2,
        "Turns filled rating sheets into mean ratings and a paired test.",
        SHEET,
        KEY,
        Significance.TEST,
        Parameter.SEED,
        SYSTEM,
        BASELINE,
        Significance.DIFFERENCE,
        Significance.LOW,
        Significance.HIGH,
        Significance.P,
        RATED,
        UNRATED);
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public void run(Call call) throws IOException {
    Map<String, Boolean> systemIsFirst = readKey(call.get(KEY));
    SortedMap<String, List<Ratings>> byId = new TreeMap<>();
    for (InputFile sheet : call.all(SHEET)) {
      readSheet(sheet, systemIsFirst, call)
          .forEach(
              (id, ratings) -> byId.computeIfAbsent(id, key -> new ArrayList<>()).add(ratings));
    }
    call.set(RATED, byId.size());
    call.set(UNRATED, systemIsFirst.size() - byId.size());
    if (byId.isEmpty()) {
      call.monitor().warn("No row has both ratings, so there are no means.");
      return;
    }
    double[][] system = means(byId.values(), Ratings::system);
    double[][] baseline = means(byId.values(), Ratings::baseline);
    call.set(SYSTEM, Stream.of(system).mapToDouble(row -> row[0]).average().orElseThrow());
    call.set(BASELINE, Stream.of(baseline).mapToDouble(row -> row[0]).average().orElseThrow());
    Significance.report(call, system, baseline, sums -> sums[0] / system.length);
  }

  /** Each sentence's mean over its raters. */
  private static double[][] means(
      Collection<List<Ratings>> sentences, ToDoubleFunction<Ratings> side) {
    return sentences.stream()
        .map(raters -> new double[] {raters.stream().mapToDouble(side).average().orElseThrow()})
        .toArray(double[][]::new);
  }

  private static Map<String, Boolean> readKey(InputFile file) throws IOException {
    String remedy = "Give the key that rating-sheet wrote, unchanged.";
    Map<String, Boolean> systemIsFirst = new HashMap<>();
    for (Spreadsheet.Row row : Spreadsheet.read(file, List.of(ID, SYSTEM_SIDE), remedy)) {
      String id = row.cells().get(0);
      String side = row.cells().get(1);
      if (!(id + side).isEmpty()
          && (!side.matches("[AB]") || systemIsFirst.put(id, side.equals("A")) != null)) {
        throw InputException.at(file.name(), row.line(), "Expected a new id, and A or B.", remedy);
      }
    }
    return systemIsFirst;
  }

  private static Map<String, Ratings> readSheet(InputFile file, Map<String, Boolean> key, Call call)
      throws IOException {
    Map<String, Ratings> rated = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (Spreadsheet.Row row :
        Spreadsheet.read(
            file,
            List.of(ID, RATING_A, RATING_B),
            "Give a sheet that rating-sheet wrote, and keep its headings.")) {
      String id = row.cells().get(0);
      String first = row.cells().get(1);
      String second = row.cells().get(2);
      Boolean systemIsFirst = key.get(id);
      // Titles, notes and empty rows have neither an id nor a number.
      if (systemIsFirst == null && Stream.of(first, second).noneMatch(NUMBER.asMatchPredicate())) {
        continue;
      }
      if (systemIsFirst == null || !seen.add(id)) {
        throw InputException.at(
            file.name(),
            row.line(),
            "The id "
                + Text.quote(id)
                + (systemIsFirst == null ? " is not in the key." : " is repeated."),
            "Give this sheet's own key and a sheet for each rater, and delete rows of totals.");
      }
      if (!first.isEmpty() && !second.isEmpty()) {
        double left = rating(first, file, row.line());
        double right = rating(second, file, row.line());
        rated.put(id, systemIsFirst ? new Ratings(left, right) : new Ratings(right, left));
      } else if (!(first + second).isEmpty()) {
        call.monitor()
            .warn(
                file.name() + ":" + row.line() + ": One rating is blank, so the row is left out.");
      }
    }
    return rated;
  }

  private static double rating(String cell, InputFile file, long line) {
    double rating =
        NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : -1;
    if (rating < 0 || rating > BEST_RATING) {
      throw InputException.at(
          file.name(),
          line,
          "Expected a rating from 0 to " + BEST_RATING + ", but found " + Text.quote(cell) + ".",
          "Correct it, or leave the cell blank.");
    }
    return rating;
  }
}
