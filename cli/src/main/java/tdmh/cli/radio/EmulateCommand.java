package tdmh.cli.radio;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.MacNetwork;
import tdmh.mac.serial.internal.emulator.Dongle;
import tdmh.mac.serial.internal.emulator.Emulator;
import tdmh.mac.serial.internal.emulator.LoopbackOutlet;
import tdmh.mac.serial.internal.emulator.TerminalOutlet;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.io.ProblemFiles;
import tdmh.support.Spelling;
import tdmh.support.input.Choices;
import tdmh.support.input.Places;
import tdmh.support.input.Require;
import tdmh.support.json.JsonText;

/** {@code tdmh radio emulate}: a dongle for each node of a problem. */
@Command(
    name = "emulate",
    sortOptions = false,
    description = {
      "Offers an emulated radio for each node, on a medium with the problem's links, and prints their ports.",
      "Lines on standard input cause faults: reset, unplug, plug, freeze or noise, and a node."
    },
    footer = {
      "",
      "Examples:",
      "  tdmh radio emulate serial-line.yaml --dir radios",
      "  tdmh radio emulate serial-line.yaml --loopback --json",
      "  (sleep 60; echo reset 1) | tdmh radio emulate serial-line.yaml --dir radios"
    })
final class EmulateCommand implements Callable<Integer> {
  private static final long GLANCE_NANOS = 100_000_000;

  private enum Mishap {
    RESET,
    UNPLUG,
    PLUG,
    FREEZE,
    NOISE
  }

  @Mixin private Terminal terminal;

  @Parameters(paramLabel = "PROBLEM", description = "The problem, as JSON or YAML.")
  private Path problemFile;

  @Option(
      names = "--dir",
      paramLabel = "FOLDER",
      description =
          "Where the ports appear, as node-NAME (default: a temporary folder). Needs socat.")
  private @Nullable Path folder;

  @Option(names = "--loopback", description = "Offer loopback TCP ports, not pseudo-terminals.")
  private boolean loopback;

  @Mixin private SpeedFlag baud;

  @Option(
      names = "--drift-ppm",
      paramLabel = "N",
      description = "Each clock is off by up to this (default: 40).")
  private int driftPpm = 40;

  @Option(names = "--lossless", description = "Turn random loss off.")
  private boolean lossless;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of clocks and losses (default: 0).")
  private long seed;

  @Mixin private Lifetime lifetime;

  @Option(names = "--json", description = "Print the ports as one JSON document, on one line.")
  private boolean json;

  @Override
  public Integer call() {
    lifetime.validate();
    Emulator.Settings settings =
        new Emulator.Settings(
            baud.speed(), Require.between("--drift-ppm", driftPpm, 0, 100), lossless, seed);
    Problem problem = ProblemFiles.read(problemFile, terminal::warn);
    MacNetwork network = Places.at(problemFile, () -> MacNetwork.of(problem));
    try {
      settings.speed().requireCarries(problem);
    } catch (InputException tooFast) {
      terminal.warn("No node will run this problem. " + tooFast.getMessage());
    }
    Path links = usesTerminals() ? makeFolder() : null;
    try (Interruption interruption = Interruption.watch();
        Emulator emulator =
            new Emulator(
                problem,
                settings,
                node ->
                    links == null
                        ? new LoopbackOutlet()
                        : new TerminalOutlet(links.resolve(linkName(node, network))))) {
      terminal.emit(json ? toJson(emulator) : toText(emulator), null);
      terminal
          .err()
          .println("Ready. Type reset, unplug, plug, freeze or noise, and a node. Ctrl-C stops.");
      InputLines.followStandardInput(
          (line, place) -> cause(line, place, problem, emulator), terminal::warn, () -> {});
      for (BooleanSupplier over = lifetime.isOver(interruption); !over.getAsBoolean(); ) {
        LockSupport.parkNanos(GLANCE_NANOS);
      }
      return ExitCode.YES;
    } catch (RadioFault fault) {
      throw fault.at("");
    } finally {
      if (links != null && folder == null && !links.toFile().delete()) {
        terminal.warn(links + " could not be removed.");
      }
    }
  }

  private boolean usesTerminals() {
    if (folder != null && (loopback || !TerminalOutlet.isAvailable())) {
      throw new InputException(
          "--dir",
          loopback
              ? "Loopback ports are not in a folder."
              : "Pseudo-terminals need socat, which is not installed.",
          loopback
              ? "Leave out --dir or --loopback."
              : "Install socat, or use --loopback in place of --dir.");
    }
    if (!loopback && !TerminalOutlet.isAvailable()) {
      terminal.warn(
          "socat is not installed, so the radios are on loopback ports, not pseudo-terminals.");
      return false;
    }
    return !loopback;
  }

  private Path makeFolder() {
    try {
      Path made =
          folder == null
              ? Files.createTempDirectory("tdmh-radios")
              : Files.createDirectories(folder);
      if (!Files.isWritable(made)) {
        throw new AccessDeniedException(made.toString());
      }
      return made;
    } catch (IOException e) {
      throw new InputException(
          "--dir",
          "The folder for the ports cannot be made or written: " + e.getMessage() + ".",
          "Name a writable folder.");
    }
  }

  /** A node whose name is unfit for a file goes by its address. */
  private static String linkName(NodeId node, MacNetwork network) {
    return node.name().matches("[\\w.-]+") ? "node-" + node : "address-" + network.address(node);
  }

  private void cause(byte[] line, String place, Problem problem, Emulator emulator) {
    String[] words = new String(line, StandardCharsets.UTF_8).strip().split("\\s+", 2);
    Mishap mishap = Choices.parse(Mishap.class, words[0]);
    NodeId node = NodeId.of(words.length > 1 ? words[1] : "");
    problem.topology().requireNode(node);
    Dongle dongle = Objects.requireNonNull(emulator.dongles().get(node));
    try {
      switch (mishap) {
        case RESET -> dongle.reset();
        case UNPLUG -> dongle.unplug();
        case PLUG -> dongle.plug();
        case FREEZE -> dongle.freeze();
        case NOISE -> dongle.noise();
      }
    } catch (RadioFault fault) {
      throw fault.at(place);
    }
    terminal.err().println("Done: " + Spelling.of(mishap) + " " + node);
  }

  private static String toJson(Emulator emulator) {
    List<Map<String, Object>> radios = new ArrayList<>();
    emulator
        .dongles()
        .forEach(
            (node, dongle) ->
                radios.add(
                    JsonText.object(
                        "node", node, "port", dongle.port(), "driftPpm", drift(dongle))));
    return JsonText.line(JsonText.object("radios", radios)) + "\n";
  }

  private String toText(Emulator emulator) {
    Table table = new Table("Node", "Port", ">Drift (ppm)");
    emulator.dongles().forEach((node, dongle) -> table.row(node, dongle.port(), drift(dongle)));
    return table.render(terminal);
  }

  private static BigDecimal drift(Dongle dongle) {
    return BigDecimal.valueOf(dongle.driftPpm()).setScale(1, RoundingMode.HALF_UP);
  }
}
