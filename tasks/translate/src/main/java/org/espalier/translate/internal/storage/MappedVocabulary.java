package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import org.espalier.corpus.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Numbered strings in a mapped model, with their hash table. Any thread may read it. */
public final class MappedVocabulary {
  // The fields of an entry. Its characters follow, two to an int.
  private static final int HASH = 0;
  private static final int NUMBER = 1;
  private static final int LENGTH = 2;
  private static final int CHARACTERS = 3;

  /** The hash table, with linear probing: the place of an entry, or 0. */
  private final MappedInts slots;

  private final MappedInts entries;

  /** The place of each number's entry. */
  private final MappedInts places;

  /** The strings that have been asked for. Threads that race here only spell one twice. */
  private final @Nullable String[] spelt;

  /** Takes the sections that {@link #sections(List)} made. */
  public MappedVocabulary(Iterator<MappedInts> sections) {
    slots = sections.next();
    entries = sections.next();
    places = sections.next();
    spelt = new String[(int) places.size()];
  }

  /** The sections that hold these distinct strings. */
  public static List<Section> sections(List<String> strings) {
    int[] slots = new int[HashCommon.arraySize(strings.size(), 0.5f)];
    int[] places = new int[strings.size()];
    IntArrayList entries = IntArrayList.of(0);
    for (int number = 0; number < places.length; number++) {
      String string = strings.get(number);
      int slot = HashCommon.mix(string.hashCode()) & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = entries.size();
      places[number] = entries.size();
      entries.add(string.hashCode());
      entries.add(number);
      entries.add(string.length());
      for (int at = 0; at < string.length(); at += 2) {
        entries.add(twoCharacters(string, at));
      }
    }
    return List.of(Section.of(slots), Section.of(entries.toIntArray()), Section.of(places));
  }

  /** Its own sections, for a model that copies them. */
  public List<Section> sections() {
    return List.of(slots, entries, places);
  }

  private static int twoCharacters(String string, int at) {
    return string.charAt(at)
        | (at + 1 < string.length() ? string.charAt(at + 1) << Character.SIZE : 0);
  }

  public int size() {
    return spelt.length;
  }

  /** A string's number, or {@link Vocabulary#UNKNOWN}. */
  public int find(String string) {
    int hash = string.hashCode();
    int mask = (int) slots.size() - 1;
    for (int slot = HashCommon.mix(hash) & mask; ; slot = (slot + 1) & mask) {
      int place = slots.get(slot);
      if (place == 0) {
        return Vocabulary.UNKNOWN;
      }
      if (entries.get(place + HASH) == hash && spells(place, string)) {
        return entries.get(place + NUMBER);
      }
    }
  }

  private boolean spells(int place, String string) {
    if (entries.get(place + LENGTH) != string.length()) {
      return false;
    }
    for (int at = 0; at < string.length(); at += 2) {
      if (entries.get(place + CHARACTERS + at / 2) != twoCharacters(string, at)) {
        return false;
      }
    }
    return true;
  }

  public String get(int number) {
    String string = spelt[number];
    if (string == null) {
      int place = places.get(number);
      char[] characters = new char[entries.get(place + LENGTH)];
      for (int at = 0; at < characters.length; at++) {
        int two = entries.get(place + CHARACTERS + at / 2);
        characters[at] = (char) (two >>> (at % 2 * Character.SIZE));
      }
      string = new String(characters);
      spelt[number] = string;
    }
    return string;
  }

  /** In order of number. */
  public List<String> strings() {
    return new AbstractList<>() {
      @Override
      public String get(int number) {
        return MappedVocabulary.this.get(number);
      }

      @Override
      public int size() {
        return spelt.length;
      }
    };
  }
}
