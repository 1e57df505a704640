package org.espalier.translate;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.shared.Decimals;

/** A weight for each of a decoder's features. As text, a name and a number to a line. */
public final class Weights {
  /** Begins a comment that records one search setting. */
  public static final String TUNED_WITH = "# tuned with ";

  private static final int DECIMALS = 6;
  private static final double LARGEST = 1e6;

  private final List<Feature> features;
  private final double[] values;

  /** Values are rounded as in the text, so that weights act the same once they are read back. */
  public Weights(List<Feature> features, double[] values) {
    if (features.size() != values.length) {
      throw new IllegalArgumentException(values.length + " weights for " + features);
    }
    this.features = List.copyOf(features);
    this.values =
        DoubleStream.of(values)
            .map(value -> Double.parseDouble(Text.number(value, DECIMALS)))
            .toArray();
  }

  public static Weights defaults(List<Feature> features) {
    return new Weights(features, features.stream().mapToDouble(Feature::fallback).toArray());
  }

  /** Reads weights, and sends the warning about missing ones to the system's logger. */
  public static Weights read(InputFile file, List<Feature> features) {
    System.Logger logger = System.getLogger(Weights.class.getName());
    return read(file, features, warning -> logger.log(System.Logger.Level.WARNING, warning));
  }

  /**
   * Reads weights of these features, in any order. A line may be blank or a # comment. A feature
   * that the file lacks is off: it gets the weight 0, and a warning.
   */
  public static Weights read(InputFile file, List<Feature> features, Consumer<String> warn) {
    List<String> names = features.stream().map(Feature::name).toList();
    String remedy = "Give one weight for each of this system's: " + String.join(", ", names) + ".";
    double[] values = new double[names.size()];
    List<String> missing = new ArrayList<>(names);
    try (Cursor<List<String>> lines = Text.lines(file).map(Text::split).open()) {
      for (Optional<List<String>> line = lines.next(); line.isPresent(); line = lines.next()) {
        List<String> fields = line.get();
        if (fields.isEmpty() || fields.get(0).startsWith("#")) {
          continue;
        }
        double value = fields.size() == 2 ? Decimals.parse(fields.get(1)) : Double.NaN;
        if (!(Math.abs(value) <= LARGEST)) {
          throw InputException.at(
              file.name(),
              lines.line(),
              "Expected a feature and its weight, but found "
                  + Text.quote(String.join(" ", fields))
                  + ".",
              "Write lines such as 'language-model 0.5', with weights up to a million.");
        }
        String name = fields.get(0);
        if (!missing.remove(name)) {
          String fault = names.contains(name) ? " is given twice." : " is not in this system.";
          throw InputException.at(
              file.name(), lines.line(), "The feature " + Text.quote(name) + fault, remedy);
        }
        values[names.indexOf(name)] = value;
      }
    }
    if (!missing.isEmpty()) {
      if (missing.size() == names.size()) {
        throw InputException.in(file.name(), "There are no weights.", remedy);
      }
      warn.accept(
          file.name()
              + ": These features have no weight, so they are off: "
              + String.join(", ", missing)
              + ". Tune again to use them.");
    }
    return new Weights(features, values);
  }

  /** The search settings that a weights file says it was tuned with, by name. */
  public static Map<String, String> tunedWith(InputFile file) {
    Map<String, String> settings = new TreeMap<>();
    Text.lines(file)
        .forEach(
            line -> {
              if (line.startsWith(TUNED_WITH)) {
                String[] pair = line.substring(TUNED_WITH.length()).strip().split(" ", 2);
                settings.put(pair[0], pair[pair.length - 1].strip());
              }
            });
    return settings;
  }

  public List<Feature> features() {
    return features;
  }

  public double get(int feature) {
    return values[feature];
  }

  /** The score of a translation with these feature values. */
  public double dot(double[] featureValues) {
    double score = 0;
    for (int feature = 0; feature < values.length; feature++) {
      score += values[feature] * featureValues[feature];
    }
    return score;
  }

  /** The text that {@link #read} reads. */
  public String format() {
    return IntStream.range(0, values.length)
        .mapToObj(at -> features.get(at).name() + " " + Text.number(values[at], DECIMALS) + "\n")
        .collect(joining());
  }
}
