package org.espalier.workflows.internal.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Settings;
import org.espalier.workflows.internal.Checksums;

/**
 * What a step computes. Its key is a hash of exactly this.
 *
 * @param version of the task and its variants
 * @param parameters canonical values, defaults included
 * @param named the user's files that parameters name, as a command does
 * @param code the names and versions of the code that inputs choose, or may choose
 */
public record Work(
    String task,
    String version,
    SortedMap<String, String> parameters,
    SortedMap<String, List<Ref>> inputs,
    List<Ref> named,
    List<String> code) {
  private static final int KEY_LENGTH = 32;

  /** Plans and manifests of release 0.1.0 lack the last two. */
  public Work {
    requireNonNull(task);
    requireNonNull(parameters);
    requireNonNull(inputs);
    named = requireNonNullElse(named, List.of());
    code = requireNonNullElse(code, List.of());
  }

  /** How {@code code} spells declarations. */
  public static List<String> versions(Stream<Declaration> code) {
    return code.map(each -> each.name() + " " + each.version()).distinct().sorted().toList();
  }

  public String key() {
    List<String> parts = new ArrayList<>(List.of(task, version));
    parameters.forEach((name, value) -> parts.addAll(List.of("parameter", name, value)));
    inputs.forEach(
        (name, refs) -> refs.forEach(ref -> parts.addAll(List.of("input", name, ref.identity()))));
    named.forEach(ref -> parts.addAll(List.of("named", ref.identity())));
    code.forEach(chosen -> parts.addAll(List.of("code", chosen)));
    return hash(parts);
  }

  static String hash(List<String> parts) {
    return Checksums.of(parts.stream().map(part -> part.length() + ":" + part).collect(joining()))
        .substring(0, KEY_LENGTH);
  }

  /** The files of all inputs. */
  public List<Ref> refs() {
    return inputs.values().stream().flatMap(List::stream).toList();
  }

  /** What its task and variants declare that they need, given the size of each file. */
  public Needs needs(Settings settings, ToLongFunction<Ref> size) {
    return Needs.of(
        settings,
        new Needs.Sizes() {
          @Override
          public long of(Input input) {
            return inputs.getOrDefault(input.name(), List.of()).stream().mapToLong(size).sum();
          }

          @Override
          public long total() {
            return refs().stream().mapToLong(size).sum();
          }
        });
  }
}
