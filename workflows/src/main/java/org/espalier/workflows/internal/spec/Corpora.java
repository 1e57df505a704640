package org.espalier.workflows.internal.spec;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.espalier.api.Names;

/** Finds a corpus's file in the user's folder, or else makes the steps that download it. */
final class Corpora {
  private static final String INDEX = "corpora.yaml";
  private static final String WITHOUT_NPM = "without-npm";
  private static final List<String> KEYS =
      List.of("about", "licence", "credit", "vars", "axes", "steps", "files", WITHOUT_NPM);

  private final Compilation compilation;
  private final Context context;
  private final Path specFolder;
  private final Map<String, Map<String, Supplier<Value>>> prepared = new HashMap<>();

  Corpora(Compilation compilation, Context context, Path specFolder) {
    this.compilation = compilation;
    this.context = context;
    this.specFolder = specFolder;
  }

  /** The file {@code NAME/FILE}, as a path or as a step's output. */
  Value find(String name, Position at) {
    int slash = name.indexOf('/');
    if (slash <= 0) {
      throw at.fault("'corpus:" + name + "' names no file.", "Write corpus:NAME/FILE.");
    }
    Optional<Path> local = context.local(name);
    if (local.isPresent()) {
      return new Value.Text(local.get().toAbsolutePath().toString(), at);
    }
    String corpus = name.substring(0, slash);
    String file = name.substring(slash + 1);
    String bring =
        " To use your own copy, put it at " + name + " under the folder that --corpora names.";
    Node.Mapping entry = entries().get(corpus);
    if (entry == null) {
      throw at.fault(
          "There is no corpus '" + corpus + "' to download.",
          Names.suggest(corpus, entries().keySet()) + bring);
    }
    Map<String, Supplier<Value>> files = files(corpus, entry);
    Supplier<Value> found = files.get(file);
    if (found == null) {
      throw at.fault(
          "The corpus '" + corpus + "' has no file '" + file + "' to download.",
          (files.isEmpty() ? "" : Names.suggest(file, files.keySet())) + bring);
    }
    return found.get();
  }

  List<Corpus> list() {
    List<Corpus> corpora = new ArrayList<>();
    entries()
        .forEach(
            (name, entry) ->
                corpora.add(
                    new Corpus(
                        name,
                        entry.get("about").text(),
                        entry.get("licence").text(),
                        entry.get("credit").text(),
                        List.copyOf(files(name, entry).keySet()))));
    return corpora;
  }

  /** Espalier's own entries, and over them those beside the spec. */
  private Map<String, Node.Mapping> entries() {
    Map<String, Node.Mapping> entries = new TreeMap<>();
    for (Path index : List.of(context.experiments().resolve(INDEX), specFolder.resolve(INDEX))) {
      if (Files.isRegularFile(index)) {
        compilation
            .read(index)
            .section("corpora")
            .forEach(pair -> entries.put(pair.key(), pair.value().mapping()));
      }
    }
    return entries;
  }

  /** An entry is a small spec, whose axes fill in the names of its files. */
  private Map<String, Supplier<Value>> files(String corpus, Node.Mapping entry) {
    if (prepared.containsKey(corpus)) {
      return prepared.get(corpus);
    }
    entry.allowOnly(compilation.faults(), KEYS);
    Map<String, Definition> given = new HashMap<>();
    Scope scope = new Scope(compilation, "corpus:" + corpus + "/", null);
    if (!context.hasNpm()) {
      entry
          .section(WITHOUT_NPM)
          .forEach(pair -> given.put(pair.key(), new Definition.Expression(pair.value(), scope)));
    }
    scope.declare(entry, given);
    Map<String, Supplier<Value>> files = new LinkedHashMap<>();
    for (Node.Pair file : entry.section("files")) {
      for (Case<Value> name : scope.evaluate(new Node.Scalar(file.key(), false, file.at()))) {
        files.put(
            name.value().asText(file.at()).text(),
            () ->
                scope.evaluate(file.value()).stream()
                    .filter(each -> each.agreesWith(name.axes()))
                    .findFirst()
                    .orElseThrow()
                    .value());
      }
    }
    prepared.put(corpus, files);
    return files;
  }
}
