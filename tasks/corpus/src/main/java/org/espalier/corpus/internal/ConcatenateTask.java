package org.espalier.corpus.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Format;

/** The task {@code concatenate}. */
public final class ConcatenateTask implements Task {
  private static final Score SENTENCES = Score.count("sentences", "Sentences written.");

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>();
    Column.ALL.forEach(column -> fields.add(column.input().many()));
    Column.ALL.forEach(column -> fields.add(column.output()));
    fields.add(SENTENCES);
    return new Declaration(
        "concatenate", 2, "Joins texts, treebanks or bitexts end to end.", fields);
  }

  @Override
  public void run(Call call) {
    List<Source<String>> sources = read(Column.SOURCE, call);
    Map<Column, List<Source<String>>> columns = new LinkedHashMap<>();
    for (Column column : Column.ALL) {
      List<Source<String>> parts = column.equals(Column.SOURCE) ? sources : read(column, call);
      columns.put(column, parts);
      if (!parts.isEmpty() && parts.size() != sources.size()) {
        throw new InputException(
            "There are "
                + sources.size()
                + " files of source, but "
                + parts.size()
                + " of "
                + column.input().name()
                + ".",
            "Give one for each source, or none.");
      }
    }
    // Any file may shorten a source by its blank lines, and the second round passes that on.
    for (int round = 0; round < 2; round++) {
      for (List<Source<String>> parts : columns.values()) {
        for (int part = 0; part < parts.size(); part++) {
          sources.get(part).requireSameLength(parts.get(part));
        }
      }
    }
    columns.forEach(
        (column, parts) -> {
          try (TextWriter out = call.writer(column.output())) {
            parts.forEach(part -> part.forEach(out::write));
          }
        });
    sources.forEach(source -> call.add(SENTENCES, source.count()));
  }

  private static List<Source<String>> read(Column column, Call call) {
    List<InputFile> files = call.all(column.input());
    // An empty file goes with any format.
    List<InputFile> filled =
        files.stream()
            .filter(file -> Format.of(file) != Format.TEXT || Records.lines(file).count() > 0)
            .toList();
    for (InputFile file : filled) {
      Format expected = Format.of(filled.get(0));
      if (Format.of(file) != expected) {
        throw InputException.in(
            file.name(),
            "Expected "
                + expected.description()
                + ", but found "
                + Format.of(file).description()
                + ".",
            "Join files of one format; the task 'words' gives a treebank's text.");
      }
    }
    return files.stream().map(column.records()).toList();
  }
}
