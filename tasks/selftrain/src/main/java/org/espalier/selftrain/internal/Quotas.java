package org.espalier.selftrain.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Keeps so many sentences, each stratum in proportion to its size (Morishita et al. 2015, equations
 * 12 and 13). The picks wait on disk, and memory holds two numbers for each one that is kept.
 */
final class Quotas implements AutoCloseable {
  /** Of equal priorities, the earlier sentence wins. */
  private record Standing(double priority, long index) {}

  private static final Comparator<Standing> WORST_FIRST =
      Comparator.comparingDouble(Standing::priority).thenComparingLong(one -> -one.index());

  private final Path file;
  private final DataOutputStream out;
  private final Map<Integer, Long> sizes = new TreeMap<>();
  private long count;

  Quotas(Path file) throws IOException {
    this.file = file;
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
  }

  void add(Pick pick) {
    try {
      write(pick.tree());
      write(pick.empty());
      out.writeBoolean(pick.usable());
      out.writeDouble(pick.score());
      out.writeInt(pick.stratum());
      out.writeDouble(pick.priority());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    count++;
    if (pick.usable()) {
      sizes.merge(pick.stratum(), 1L, Long::sum);
    }
  }

  /** Hands over every pick in order, and whether it is kept. */
  void drain(int size, BiConsumer<Pick, Boolean> sink) throws IOException {
    out.flush();
    Map<Integer, Long> quotas = quotas(size);
    Map<Integer, PriorityQueue<Standing>> best = new HashMap<>();
    forEach(
        (pick, standing) -> {
          if (pick.usable()) {
            PriorityQueue<Standing> kept =
                best.computeIfAbsent(pick.stratum(), stratum -> new PriorityQueue<>(WORST_FIRST));
            kept.add(standing);
            if (kept.size() > quotas.getOrDefault(pick.stratum(), 0L)) {
              kept.remove();
            }
          }
        });
    forEach(
        (pick, standing) -> {
          PriorityQueue<Standing> kept = pick.usable() ? best.get(pick.stratum()) : null;
          sink.accept(
              pick,
              kept != null
                  && !kept.isEmpty()
                  && WORST_FIRST.compare(standing, kept.element()) >= 0);
        });
  }

  /** The picks that could be kept. */
  long usable() {
    return sizes.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Shares are rounded down, and the places left go to the largest remainders. */
  private Map<Integer, Long> quotas(int size) {
    long total = usable();
    long wanted = Math.min(size, total);
    Map<Integer, Long> quotas = new HashMap<>();
    sizes.forEach((stratum, members) -> quotas.put(stratum, members * wanted / total));
    sizes.entrySet().stream()
        .sorted(Comparator.comparingLong(stratum -> -(stratum.getValue() * wanted % total)))
        .limit(wanted - quotas.values().stream().mapToLong(Long::longValue).sum())
        .forEachOrdered(stratum -> quotas.merge(stratum.getKey(), 1L, Long::sum));
    return quotas;
  }

  private void forEach(BiConsumer<Pick, Standing> action) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (long index = 0; index < count; index++) {
        Pick pick =
            new Pick(
                read(in),
                read(in),
                in.readBoolean(),
                in.readDouble(),
                in.readInt(),
                in.readDouble());
        action.accept(pick, new Standing(pick.priority(), index));
      }
    }
  }

  private void write(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String read(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
