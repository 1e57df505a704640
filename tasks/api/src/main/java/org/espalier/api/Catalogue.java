package org.espalier.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tasks that are available, by name. */
public final class Catalogue {
  private final SortedMap<String, Task> tasks = new TreeMap<>();

  public Catalogue(Iterable<? extends Task> available) {
    for (Task task : available) {
      String name = task.declaration().name();
      if (tasks.put(name, task) != null) {
        throw new InputException(
            "Two tasks are named '" + name + "'.", "Remove one of their jars from the class path.");
      }
    }
  }

  /** The tasks registered on the class path. */
  public static Catalogue load() {
    return new Catalogue(ServiceLoader.load(Task.class));
  }

  /**
   * Just one task, if it is built in and its class is named after it. Making all tasks would take a
   * good part of a short command's time.
   */
  public static Optional<Catalogue> loadOnly(String name) {
    String className = "." + name.replace("-", "") + "task";
    List<ServiceLoader.Provider<Task>> all = ServiceLoader.load(Task.class).stream().toList();
    // A task from another jar might have the same name, which only the whole catalogue notices.
    if (!all.stream().allMatch(task -> task.type().getName().startsWith("org.espalier."))) {
      return Optional.empty();
    }
    return all.stream()
        .filter(task -> task.type().getName().toLowerCase(Locale.ROOT).endsWith(className))
        .map(task -> new Catalogue(List.of(task.get())))
        .filter(one -> one.tasks.containsKey(name))
        .findFirst();
  }

  /** In order of name. */
  public List<Task> tasks() {
    return List.copyOf(tasks.values());
  }

  /** Finds a task by a user's text, or throws an {@link InputException}. */
  public Task get(String name) {
    Task task = tasks.get(name);
    if (task == null) {
      throw new InputException(
          "There is no task '" + name + "'.", Names.suggest(name, tasks.keySet()));
    }
    return task;
  }
}
