package tdmh.cli.radio;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
import tdmh.mac.serial.RadioEmulator;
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
  private static final long POLL_NANOS = 100_000_000;

  private record EmulatedRadio(NodeId node, String port, BigDecimal driftPpm) {}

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
      names = "--stamps-frame-end",
      description = "Stamp the end of a frame, as older ESP32-H2 firmware does.")
  private boolean stampsFrameEnd;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of clocks and losses (default: 0).")
  private long seed;

  @Mixin private DurationFlag duration;

  @Option(names = "--json", description = "Print the ports as one JSON document, on one line.")
  private boolean json;

  @Override
  public Integer call() {
    duration.validate();
    int speed = baud.value();
    Require.between("--drift-ppm", driftPpm, 0, 100);
    Problem problem = ProblemFiles.read(problemFile, terminal::warn);
    Places.at(problemFile, () -> MacNetwork.of(problem));
    RadioEmulator.Builder settings =
        RadioEmulator.builder(problem)
            .baud(speed)
            .maxDriftPpm(driftPpm)
            .lossless(lossless)
            .stampsFrameEnd(stampsFrameEnd)
            .seed(seed);
    try {
      settings.requireCarries();
    } catch (InputException tooFast) {
      terminal.warn("No node will run this problem. " + tooFast.getMessage());
    }
    Path links = usesTerminals() ? makeFolder() : null;
    try (Interruption interruption = Interruption.watch();
        RadioEmulator emulator = (links == null ? settings : settings.terminalsIn(links)).start()) {
      List<EmulatedRadio> radios =
          problem.topology().nodes().stream().map(node -> describe(node, emulator)).toList();
      terminal.emit(
          json ? JsonText.line(JsonText.object("radios", radios)) + "\n" : toText(radios), null);
      terminal
          .err()
          .println("Ready. Type reset, unplug, plug, freeze or noise, and a node. Ctrl-C stops.");
      InputLines.followStandardInput(
          (line, place) -> disturb(line, emulator), terminal::warn, () -> {});
      for (BooleanSupplier over = duration.isOver(interruption); !over.getAsBoolean(); ) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      return ExitCode.YES;
    } finally {
      if (links != null && folder == null && !links.toFile().delete()) {
        terminal.warn(links + " could not be removed.");
      }
    }
  }

  private boolean usesTerminals() {
    if (folder != null && (loopback || !RadioEmulator.supportsTerminals())) {
      throw new InputException(
          "--dir",
          loopback
              ? "Loopback ports are not in a folder."
              : "Pseudo-terminals need socat, which is not installed.",
          loopback
              ? "Leave out --dir or --loopback."
              : "Install socat, or use --loopback in place of --dir.");
    }
    if (!loopback && !RadioEmulator.supportsTerminals()) {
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

  private void disturb(byte[] line, RadioEmulator emulator) {
    String[] words = new String(line, StandardCharsets.UTF_8).strip().split("\\s+", 2);
    RadioEmulator.Disturbance disturbance =
        Choices.parse(RadioEmulator.Disturbance.class, words[0]);
    NodeId node = NodeId.of(words.length > 1 ? words[1] : "");
    emulator.disturb(node, disturbance);
    terminal.err().println("Done: " + Spelling.of(disturbance) + " " + node);
  }

  private String toText(List<EmulatedRadio> radios) {
    Table table = new Table("Node", "Port", ">Drift (ppm)");
    radios.forEach(radio -> table.row(radio.node(), radio.port(), radio.driftPpm()));
    return table.render(terminal);
  }

  private static EmulatedRadio describe(NodeId node, RadioEmulator emulator) {
    BigDecimal drift = BigDecimal.valueOf(emulator.driftPpm(node));
    return new EmulatedRadio(
        node, emulator.port(node).name(), drift.setScale(1, RoundingMode.HALF_UP));
  }
}
