package tdmh.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import tdmh.cli.convert.ExportCommand;
import tdmh.cli.convert.ImportCommand;
import tdmh.cli.generate.GenerateCommand;
import tdmh.cli.provision.ProvisionCommand;
import tdmh.cli.radio.NodeCommand;
import tdmh.cli.radio.RadioCommand;
import tdmh.cli.regress.RegressCommand;
import tdmh.cli.report.AnalyzeCommand;
import tdmh.cli.report.ReportCommand;
import tdmh.cli.schedule.ExplainCommand;
import tdmh.cli.schedule.ScheduleCommand;
import tdmh.cli.simulate.SimulateCommand;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.verify.VerifyCommand;
import tdmh.models.EngineUnavailableException;
import tdmh.models.InputException;

/** The {@code tdmh} command: picks a subcommand and turns failures into exit codes. */
@Command(
    name = "tdmh",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Synthesises, proves and runs TDMH-MAC schedules for real-time wireless meshes.")
public final class Main {
  private static final String[] FOOTER = {
    "",
    "Examples:",
    "  tdmh schedule plant.yaml -o plant.schedule.json",
    "  tdmh verify plant.yaml plant.schedule.json",
    "  tdmh schedule --help",
    "",
    "Exit codes: 0 yes, 1 no, 2 bad input or usage, 3 no answer."
  };

  private static final List<Class<?>> COMMANDS =
      List.of(
          ScheduleCommand.class,
          VerifyCommand.class,
          ExplainCommand.class,
          ImportCommand.class,
          ExportCommand.class,
          GenerateCommand.class,
          SimulateCommand.class,
          RegressCommand.class,
          AnalyzeCommand.class,
          ReportCommand.class,
          RadioCommand.class,
          ProvisionCommand.class,
          NodeCommand.class);

  private Main() {}

  public static void main(String[] args) {
    // Results must read the same in every locale and code page.
    Locale.setDefault(Locale.ROOT);
    Interruption.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      int code = commandLine(args).setOut(out).setErr(err).execute(args);
      if (out.checkError()) {
        err.println(
            "error: Standard output could not be written.\n  Check the free space, or the program that reads it.");
        return ExitCode.NO_ANSWER;
      }
      return code;
    } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError failure) {
      return report(failure, err);
    } finally {
      err.flush();
    }
  }

  /** The command that {@code args} asks for; with none, all of them. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    // Building a command's model is slow, so only the one that was asked for is built.
    List<Class<?>> asked =
        COMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (asked.isEmpty() ? COMMANDS : asked).forEach(line::addSubcommand);
    line.getCommandSpec().usageMessage().footer(FOOTER);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionStrategy(Main::execute)
        .setParameterExceptionHandler((failure, unused) -> reportUsage(failure));
  }

  /**
   * Picocli's own handling would print a stack trace for a failure outside a command, as in
   * --version.
   */
  private static int execute(CommandLine.ParseResult parsed) {
    // Set any sooner, it would be called for each subcommand, and load both solvers on every run.
    parsed.asCommandLineList().forEach(it -> it.getCommandSpec().versionProvider(new Version()));
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (ParameterException usage) {
      throw usage;
    } catch (RuntimeException failure) {
      return report(failure, parsed.commandSpec().commandLine().getErr());
    }
  }

  private static int reportUsage(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("error: " + failure.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, err);
    err.println(
        "  Run '"
            + command.getCommandSpec().qualifiedName()
            + " --help' for the usage and examples.");
    return ExitCode.BAD_INPUT;
  }

  private static int report(Throwable thrown, PrintWriter err) {
    Throwable failure = innermost(thrown);
    if (failure instanceof InputException || failure instanceof EngineUnavailableException) {
      err.println("error: " + failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      err.println("error: Out of memory.\n  Give Java more, for example with JAVA_OPTS=-Xmx4g.");
    } else {
      err.println(
          "error: Internal fault: "
              + failure
              + "\n  Please report it with the input and the output of a run with TDMH_DEBUG=1.");
    }
    if (System.getenv("TDMH_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return failure instanceof InputException ? ExitCode.BAD_INPUT : ExitCode.NO_ANSWER;
  }

  /** Threads and picocli wrap what went wrong. */
  private static Throwable innermost(Throwable failure) {
    Throwable cause = failure.getCause();
    boolean wrapper =
        failure instanceof CompletionException || failure instanceof CommandLine.PicocliException;
    return wrapper && cause != null ? innermost(cause) : failure;
  }

  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
