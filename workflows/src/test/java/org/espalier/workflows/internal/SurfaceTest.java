package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.espalier.api.Catalogue;
import org.espalier.api.Choice;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fails when something that users may rely on disappears. Recording only ever adds to the list. */
class SurfaceTest {
  @TempDir Path folder;

  @Test
  void everyCommandFlagFieldAndPublicMemberIsStillThere() throws IOException {
    Set<String> found = new TreeSet<>();
    commands(found);
    fields(found);
    members(found);
    Path file = Recorded.RESOURCES.resolve("releases/surface.txt");
    List<String> promised = Files.readAllLines(file);
    assertThat(promised).filteredOn(line -> !found.contains(line)).as("Gone").isEmpty();
    if (Recorded.isRecording()) {
      Files.write(file, found);
    } else {
      assertThat(found)
          .filteredOn(line -> !promised.contains(line))
          .as("New in the public surface. If that is meant, run this test with -Drecord=true")
          .isEmpty();
    }
  }

  private void commands(Set<String> found) {
    Shell shell = new Shell(folder, Catalogue.load());
    Set<String> tasks = new HashSet<>();
    Catalogue.load().tasks().forEach(task -> tasks.add(task.declaration().name()));
    String help = shell.command("--help").out();
    for (String command :
        matches("(?m)^  ([a-z][-a-z]*)  ", help.substring(help.indexOf("Commands:")))) {
      found.add("command " + command);
      if (!tasks.contains(command)) {
        matches("(?m)^ {2,6}(--[-a-z]+)", shell.command(command, "--help").out())
            .forEach(flag -> found.add("command " + command + " " + flag));
      }
    }
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static void fields(Set<String> found) {
    for (Task task : Catalogue.load().tasks()) {
      fields("task " + task.declaration().name(), task.declaration(), found);
    }
  }

  private static void fields(String owner, Declaration declaration, Set<String> found) {
    for (Field field : declaration.fields()) {
      String kind = field.getClass().getSimpleName().toLowerCase(Locale.ROOT);
      found.add(owner + " " + kind + " " + field.name());
      if (field instanceof Choice<?> choice) {
        choice
            .variants()
            .forEach(
                (name, variant) -> {
                  found.add(owner + " " + name);
                  fields(owner + " " + name, variant.declaration(), found);
                  // A task's field that has moved to its default variant is given as before.
                  if (choice.fallback().equals(Optional.of(name))) {
                    fields(owner, variant.declaration(), found);
                  }
                });
      }
    }
  }

  private static void members(Set<String> found) {
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.espalier")) {
      if (isPublic(type) && !type.getPackageName().matches(".*\\.(internal|testkit)(\\..*)?")) {
        found.add("class " + shortened(type.getName()));
        for (JavaMember member : type.getMembers()) {
          if (member.getModifiers().contains(JavaModifier.PUBLIC)
              && !member.getModifiers().contains(JavaModifier.BRIDGE)
              && !member.getName().matches("equals|hashCode|toString|values|valueOf")) {
            found.add("class " + shortened(member.getFullName()));
          }
        }
      }
    }
  }

  private static boolean isPublic(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(SurfaceTest::isPublic).orElse(true);
  }

  private static String shortened(String name) {
    return name.replace("org.espalier.", "").replaceAll("java\\.([a-z]+\\.)+", "");
  }
}
