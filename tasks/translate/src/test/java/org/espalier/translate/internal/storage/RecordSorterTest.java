package org.espalier.translate.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordSorterTest {
  @TempDir Path folder;

  private static List<int[]> toList(Records records) {
    List<int[]> all = new ArrayList<>();
    while (records.next()) {
      all.add(records.toArray(0, records.length()));
    }
    return all;
  }

  private static int field(Random random, int spread) {
    return switch (spread) {
      case 0 -> random.nextInt(3) - 1;
      case 1 -> random.nextInt(5000);
      case 2 -> random.nextBoolean() ? Integer.MAX_VALUE : Integer.MIN_VALUE;
      default -> random.nextInt();
    };
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 2_000, 50_000, 10_000_000})
  void isAStableSortInAnyMemory(long bytes) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      int key = 1 + seed % 3;
      int spread = seed % 4;
      List<int[]> records = new ArrayList<>();
      try (Scratch scratch = new Scratch(folder, bytes)) {
        RecordSorter sorter = new RecordSorter(key, scratch);
        for (int left = seed * seed * 5; left > 0; left--) {
          int[] record = new int[key + 1 + (left % 97 == 0 ? 300 : random.nextInt(4))];
          Arrays.setAll(record, at -> field(random, at < key ? spread : 3));
          records.add(record);
          sorter.add(record);
        }
        records.sort((left, right) -> Arrays.compare(left, 0, key, right, 0, key));
        assertThat(toList(sorter.sorted()).toArray()).isEqualTo(records.toArray());
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 5_000, 10_000_000})
  void sortsCombinesAndGroupsKeysOfAnyLength(long bytes) {
    Random random = new Random(1);
    List<int[]> records = new ArrayList<>();
    try (Scratch scratch = new Scratch(folder, bytes)) {
      RecordSorter sorter = new RecordSorter(RecordSorter.WHOLE_RECORD, scratch);
      while (records.size() < 3000) {
        // Some digits, a mark that ends them, and a count of one.
        IntStream digits = random.ints(random.nextInt(6), 0, 3);
        records.add(IntStream.concat(digits, IntStream.of(-1, 1)).toArray());
        sorter.add(records.get(records.size() - 1));
      }
      Records distinct =
          new Combined(
              sorter.sorted(),
              record -> record.length() - 1,
              (sum, record) -> sum.elements()[sum.size() - 1]++);
      List<int[]> expanded = new ArrayList<>();
      int groups = 0;
      for (Groups group = new Groups(distinct, record -> 1, scratch); group.next(); groups++) {
        assertThat(toList(group.records())).hasSize(group.size());
        for (int[] record : toList(group.records())) {
          int count = record[record.length - 1];
          record[record.length - 1] = 1;
          assertThat(records.stream().filter(other -> Arrays.equals(other, record))).hasSize(count);
          IntStream.range(0, count).forEach(copy -> expanded.add(record));
        }
      }
      records.sort(Arrays::compare);
      assertThat(expanded.toArray()).isEqualTo(records.toArray());
      assertThat(groups).isEqualTo(4);
    }
  }

  @Test
  void aSpilledFileHasNoNameAndIsFreedWithItsScratch() {
    IntFile file;
    try (Scratch scratch = new Scratch(folder, 0)) {
      file = new IntFile(scratch);
      IntStream.range(0, 100).forEach(file::add);
      assertThat(file.toArray()).isEqualTo(IntStream.range(0, 100).toArray());
      assertThat(folder).isEmptyDirectory();
    }
    assertThatThrownBy(file::toArray).isInstanceOf(UncheckedIOException.class);
  }
}
