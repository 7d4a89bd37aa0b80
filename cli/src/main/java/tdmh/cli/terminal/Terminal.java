package tdmh.cli.terminal;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import tdmh.models.InputException;
import tdmh.support.files.AtomicFile;

/** A command's standard output and error. Mix it into a command with {@code @Mixin}. */
@Command
public final class Terminal {
  /** The colours and weights of text, each with its ANSI code. */
  public enum Style {
    GOOD("32"),
    BAD("31"),
    CAUTION("33"),
    HEADING("1");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Standard output, for results. */
  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Standard error, for progress and warnings. */
  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  public void warn(String message) {
    err().println("warning: " + message);
  }

  /**
   * Writes a result to the file, atomically and without colour, or to standard output if there is
   * none.
   */
  public void emit(String text, @Nullable Path file) {
    if (file == null) {
      out().print(text);
      out().flush();
    } else {
      AtomicFile.write(file, text.replaceAll("\u001b\\[\\d+m", ""));
    }
  }

  /** The text in colour on a terminal, and unchanged elsewhere or under NO_COLOR. */
  public String paint(Style style, String text) {
    return isInteractive() && System.getenv("NO_COLOR") == null
        ? "\u001b[" + style.code + "m" + text + "\u001b[0m"
        : text;
  }

  /** A bar on standard error that appears only on a terminal, and only if the work takes long. */
  public Progress progress(String task, long total) {
    return new Progress(task, total, isInteractive());
  }

  /** Refuses an output file that cannot be written, or that would replace one of the inputs. */
  public static void requireOutput(@Nullable Path output, Path... inputs) {
    if (output == null) {
      return;
    }
    AtomicFile.requireWritable(output);
    for (Path input : inputs) {
      if (isSameFile(output, input)) {
        throw new InputException(
            output.toString(),
            "The output would replace an input of this command.",
            "Choose another output file.");
      }
    }
  }

  /** Like {@link #requireOutput} for several, which must also differ from one another. */
  public static void requireOutputs(List<@Nullable Path> outputs, Path... inputs) {
    Set<Path> taken = new HashSet<>();
    for (Path file : outputs) {
      requireOutput(file, inputs);
      if (file != null && !taken.add(file.toAbsolutePath().normalize())) {
        throw new InputException(
            file.toString(), "Two outputs would go to this file.", "Give each a file of its own.");
      }
    }
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isRegularFile(one) && Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 are told apart by isTerminal, below.
  private static boolean isInteractive() {
    Console console = System.console();
    if (console == null || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
