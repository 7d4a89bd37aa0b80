package tdmh.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Run by the build: writes man pages and shell completion from the commands' own help. */
public final class ShellSupport {
  private ShellSupport() {}

  /** Takes the archive's {@code share} folder. */
  public static void main(String[] args) throws IOException {
    CommandLine tdmh = Main.commandLine();
    Path completions = Files.createDirectories(Path.of(args[0], "bash-completion", "completions"));
    Files.writeString(completions.resolve("tdmh"), AutoComplete.bash("tdmh", tdmh));
    writePages(tdmh.getCommandSpec(), Files.createDirectories(Path.of(args[0], "man", "man1")));
  }

  private static void writePages(CommandSpec command, Path folder) throws IOException {
    Files.writeString(folder.resolve(command.qualifiedName("-") + ".1"), page(command));
    for (CommandLine below : command.subcommands().values()) {
      writePages(below.getCommandSpec(), folder);
    }
  }

  private static String page(CommandSpec command) {
    String name = command.qualifiedName("-");
    String[] description = command.usageMessage().description();
    StringBuilder page = new StringBuilder(".TH " + name.toUpperCase(Locale.ROOT) + " 1\n");
    page.append(".SH NAME\n").append(roff(name + " - " + description[0]));
    page.append(".SH SYNOPSIS\n")
        .append(roff(command.commandLine().getHelp().synopsis(0).replaceAll("\\s+", " ")));
    page.append(".SH DESCRIPTION\n").append(roff(description));
    page.append(".SH OPTIONS\n");
    command
        .positionalParameters()
        .forEach(parameter -> page.append(entry(parameter.paramLabel(), parameter)));
    for (OptionSpec option : command.options()) {
      page.append(
          entry(
              String.join(", ", option.names())
                  + (option.arity().max() > 0 ? " " + option.paramLabel() : ""),
              option));
    }
    if (!command.subcommands().isEmpty()) {
      page.append(".SH COMMANDS\n");
      command
          .subcommands()
          .forEach(
              (word, below) ->
                  page.append(".TP\n.B ")
                      .append(
                          roff(
                              name + "-" + word + "(1)",
                              below.getCommandSpec().usageMessage().description()[0])));
    }
    return page + ".SH NOTES\n.nf\n" + roff(command.usageMessage().footer()) + ".fi\n";
  }

  private static String entry(String term, ArgSpec argument) {
    return argument.hidden() ? "" : ".TP\n.B " + roff(term) + roff(argument.description());
  }

  /** Lines as text that roff will not take for requests or escapes. */
  private static String roff(String... lines) {
    return String.join("\n", lines)
            .replace("%n", "\n")
            .replace("%%", "%")
            .strip()
            .replace("\\", "\\e")
            .replace("-", "\\-")
            .replaceAll("(?m)^[.']", "\\\\&$0")
        + "\n";
  }
}
