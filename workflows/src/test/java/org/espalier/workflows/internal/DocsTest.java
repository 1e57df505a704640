package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.espalier.api.Catalogue;
import org.espalier.workflows.internal.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** Keeps the generated pages, the links and the example spec true. */
class DocsTest {
  private static final Path HOME = Path.of(System.getProperty("espalier.home"));
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");

  @TempDir Path folder;

  private static List<Path> files(String under, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(HOME.resolve(under))) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static Set<ValidationMessage> schemaFaults(String spec) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(1000);
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
        .getSchema(Files.readString(HOME.resolve("docs/spec.schema.json")))
        .validate(new ObjectMapper().valueToTree(new Yaml(options).load(spec)));
  }

  @Test
  void theGeneratedPagesAreCurrent() throws IOException {
    Shell shell = new Shell(folder, Catalogue.load());
    assertCurrent("docs/tasks.md", shell.command("manual").out());
    assertCurrent("docs/spec.schema.json", shell.command("manual", "--schema").out());
  }

  private static void assertCurrent(String page, String content) throws IOException {
    if (Recorded.isRecording()) {
      Files.writeString(HOME.resolve(page), content);
    }
    assertThat(HOME.resolve(page)).as("Run this test with -Drecord=true").hasContent(content);
  }

  @Test
  void theSchemaAcceptsEverySpecAndRecipe() throws IOException {
    for (Path spec : files("experiments", ".yaml")) {
      // The recipes' programs come with definitions of parsers, which are not specs.
      if (!spec.endsWith("corpora.yaml") && !spec.getParent().endsWith("programs")) {
        assertThat(schemaFaults(Files.readString(spec))).as("%s", spec).isEmpty();
      }
    }
  }

  @Test
  void theSchemaRefusesUnknownNamesAndValuesOutOfRange() throws IOException {
    String spec = "{version: 1, steps: {a: {task: parse, nbest: 8}}}";
    assertThat(schemaFaults(spec)).isEmpty();
    assertThat(schemaFaults(spec.replace("parse", "prase"))).isNotEmpty();
    assertThat(schemaFaults(spec.replace("nbest", "n-best"))).isNotEmpty();
    assertThat(schemaFaults(spec.replace("8", "513"))).isNotEmpty();
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page :
        Stream.concat(Stream.of(HOME.resolve("README.md")), files("docs", ".md").stream())
            .toList()) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        assertThat(page.resolveSibling(link.group(1))).as("linked from %s", page).exists();
      }
    }
  }

  @Test
  void theFirstExampleOfASpecCompiles() throws IOException {
    String example = Files.readString(HOME.resolve("docs/specs.md")).split("```(yaml)?", -1)[1];
    Shell shell = new Shell(folder, Catalogue.load());
    Shell.Exit exit = shell.command("plan", shell.file("spec.yaml", example));
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(exit.out().lines().filter(line -> line.contains(" parsed["))).hasSize(7);
  }

  /** Writes the last two examples of the page on specs: a spec, and its paper's figures. */
  private static Path paperSizedExample(Shell shell) throws IOException {
    List<String> parts =
        List.of(Files.readString(HOME.resolve("docs/specs.md")).split("```(yaml)?", -1));
    assertThat(schemaFaults(parts.get(parts.size() - 2))).isEmpty();
    assertThat(schemaFaults(parts.get(parts.size() - 4))).isEmpty();
    shell.file("oracle-trees.paper.yaml", parts.get(parts.size() - 2));
    return shell.file("spec.yaml", parts.get(parts.size() - 4));
  }

  @Test
  void thePaperSizedExampleCompilesToWhatItsPageSays() throws IOException {
    Shell shell = new Shell(folder, Catalogue.load());
    Path spec = paperSizedExample(shell);
    Shell.Exit exit = shell.command("plan", spec, "--json");
    assertThat(exit.status()).as(exit.err()).isZero();
    Plan plan = Json.parse(exit.out(), Plan.class);
    assertThat(plan.steps()).filteredOn(step -> step.work().task().equals("train-lm")).hasSize(2);
    assertThat(plan.steps())
        .filteredOn(step -> step.work().task().equals("tune"))
        .hasSize(2 * 3 * (4 + 3));
    assertThat(plan.claims().get(1).effect()).isEqualTo(0.43);
    assertThat(shell.command("plan", spec, "--preset", "full").status()).isZero();
  }
}
