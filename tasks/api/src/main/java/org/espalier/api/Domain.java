package org.espalier.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values that a {@link Parameter} can take, and their text. */
public sealed interface Domain<T> {
  /** Returns the value that the text stands for, or nothing if it is outside the domain. */
  Optional<T> parse(String text);

  /** The canonical text, which step keys are made from. */
  default String format(T value) {
    return String.valueOf(value);
  }

  /** A noun phrase, such as "a whole number from 1 to 512". */
  String describe();

  private static Optional<BigDecimal> number(String text) {
    return Real.NUMBER.matcher(text).matches()
        ? Optional.of(new BigDecimal(text))
        : Optional.empty();
  }

  /** Whole numbers in a closed range. */
  record Whole(int min, int max) implements Domain<Integer> {
    @Override
    public Optional<Integer> parse(String text) {
      return number(text)
          .filter(value -> value.stripTrailingZeros().scale() <= 0)
          .filter(value -> value.doubleValue() >= min && value.doubleValue() <= max)
          .map(BigDecimal::intValue);
    }

    @Override
    public String describe() {
      return "a whole number from " + min + (max == Integer.MAX_VALUE ? "" : " to " + max);
    }
  }

  /** Real numbers in a closed range. */
  record Real(double min, double max) implements Domain<Double> {
    private static final Pattern NUMBER =
        Pattern.compile("[-+]?([0-9]{1,40}(\\.[0-9]{0,40})?|\\.[0-9]{1,40})([eE][-+]?[0-9]{1,3})?");

    @Override
    public Optional<Double> parse(String text) {
      return number(text)
          .map(BigDecimal::doubleValue)
          .filter(value -> value >= min && value <= max);
    }

    @Override
    public String format(Double value) {
      // Double.toString differs between Java versions; this does not.
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
      // Beyond this, the plain form has more digits than parse takes.
      return Math.abs(rounded.scale()) <= 25 ? rounded.toPlainString() : rounded.toString();
    }

    @Override
    public String describe() {
      return "a number from " + format(min) + " to " + format(max);
    }
  }

  /** True or false, in any of YAML's spellings. */
  record Flag() implements Domain<Boolean> {
    @Override
    public Optional<Boolean> parse(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on" -> Optional.of(true);
        case "false", "no", "off" -> Optional.of(false);
        default -> Optional.empty();
      };
    }

    @Override
    public String describe() {
      return "true or false";
    }
  }

  /** Any text. */
  record Text() implements Domain<String> {
    @Override
    public Optional<String> parse(String text) {
      return Optional.of(text);
    }

    @Override
    public String describe() {
      return "text";
    }
  }

  /**
   * The constants of an enum; {@code GROW_DIAG} is written {@code grow-diag}, and {@code _13A} is
   * {@code 13a}.
   */
  record OneOf<E extends Enum<E>>(Class<E> type) implements Domain<E> {
    @Override
    public Optional<E> parse(String text) {
      return Stream.of(type.getEnumConstants())
          .filter(value -> format(value).equals(text))
          .findAny();
    }

    @Override
    public String format(E value) {
      String name = value.name().toLowerCase(Locale.ROOT).replace('_', '-');
      return name.length() > 1 && name.charAt(0) == '-' && Character.isDigit(name.charAt(1))
          ? name.substring(1)
          : name;
    }

    public List<String> names() {
      return Stream.of(type.getEnumConstants()).map(this::format).toList();
    }

    @Override
    public String describe() {
      return "one of " + String.join(", ", names());
    }
  }
}
