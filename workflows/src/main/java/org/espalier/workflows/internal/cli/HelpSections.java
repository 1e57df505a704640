package org.espalier.workflows.internal.cli;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.stream.Stream;
import org.espalier.workflows.internal.manual.Examples;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Adds the groups of commands and each command's example to Picocli's help. */
final class HelpSections {
  private static final int NAME_WIDTH = 21;
  private static final int WIDTH = 100;

  private HelpSections() {}

  /** The examples are read only when help is shown. */
  static CommandLine addTo(CommandLine root) {
    root.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, HelpSections::groups);
    for (CommandLine command : root.getSubcommands().values()) {
      command
          .getHelpSectionMap()
          .put(
              UsageMessageSpec.SECTION_KEY_FOOTER_HEADING,
              help ->
                  new Examples()
                      .of(command.getCommandName())
                      .map(line -> "\nExample:\n  " + line + "\n")
                      .orElse(""));
    }
    return root;
  }

  private static String groups(Help help) {
    StringBuilder text = new StringBuilder();
    Map<String, Help> commands = help.subcommands();
    new Examples()
        .grouped(commands.keySet())
        .forEach(
            (heading, names) -> {
              Help.TextTable table =
                  Help.TextTable.forColumns(
                      help.colorScheme(),
                      new Help.Column(NAME_WIDTH, 2, Help.Column.Overflow.SPAN),
                      new Help.Column(WIDTH - NAME_WIDTH, 0, Help.Column.Overflow.WRAP));
              for (String name : names) {
                table.addRowValues(
                    name,
                    Stream.of(
                            requireNonNull(commands.get(name))
                                .commandSpec()
                                .usageMessage()
                                .description())
                        .findFirst()
                        .orElse(""));
              }
              text.append('\n').append(heading).append('\n').append(table);
            });
    return text.toString();
  }
}
