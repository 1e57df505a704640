package org.espalier.workflows.internal.report;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.espalier.api.Chart.Tick;

/** An axis of a plot, from one multiple of a round step to another, between two coordinates. */
record Scale(double step, long first, long last, int decimals, double from, double to) {

  static Scale around(List<Double> values, int decimals, double from, double to) {
    double low = Collections.min(values);
    double high = Collections.max(values);
    double rough = Math.max((high - low) / 4, Math.pow(10, -decimals));
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power
            * DoubleStream.of(1, 2, 5)
                .filter(factor -> factor * power >= rough)
                .findFirst()
                .orElse(10);
    long first = (long) Math.floor(low / step);
    return new Scale(
        step, first, Math.max(first + 1, (long) Math.ceil(high / step)), decimals, from, to);
  }

  double place(double value) {
    return from + (to - from) * (value / step - first) / (last - first);
  }

  List<Tick> ticks() {
    return LongStream.rangeClosed(first, last)
        .mapToObj(
            multiple -> new Tick(place(multiple * step), Sheet.number(multiple * step, decimals)))
        .toList();
  }
}
