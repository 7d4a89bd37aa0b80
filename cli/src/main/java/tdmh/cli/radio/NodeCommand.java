package tdmh.cli.radio;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.Planning;
import tdmh.mac.serial.RadioPort;
import tdmh.mac.serial.SerialRadio;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.support.input.Places;
import tdmh.support.input.Require;

/** {@code tdmh node}: runs one node of a network on a serial radio. */
@Command(
    name = "node",
    sortOptions = false,
    description = {
      "Runs the master or another node on a serial radio, until it is stopped.",
      "A line of standard input is a payload: plain text, or {\"stream\": ID, \"text\": TEXT} with \"hex\" in place of \"text\" for bytes. Received payloads go to standard output as JSON lines, and status to standard error."
    },
    footer = {
      "",
      "Examples:",
      "  tdmh node serial-line.yaml --id 0 --port /dev/ttyACM0 > received.jsonl",
      "  read-sensor | tdmh node serial-line.yaml --id 2 --port /dev/ttyACM1 --latest",
      "  tdmh node serial-line.yaml --id 1 --spawn 'ot-rcp 2'",
      "  tdmh node keys/node-1.json --port /dev/ttyACM0"
    })
public final class NodeCommand implements Callable<Integer> {
  private static final int MAX_OFFSET_US = 10_000;

  @Mixin private Terminal terminal;

  @Parameters(
      paramLabel = "PROBLEM",
      description =
          "This node's file from tdmh provision; or, if the network is not secured, the problem, the same at every node.")
  private Path problemFile;

  @Option(
      names = "--id",
      paramLabel = "NODE",
      description = "This node's number or name. A file from tdmh provision has it already.")
  private @Nullable String id;

  @Mixin private PortFlags port;

  @Option(
      names = "--stream",
      paramLabel = "ID",
      description = "The stream for plain lines, if this node is the source of several.")
  private @Nullable String plainStream;

  @Option(
      names = "--latest",
      description = "Send only the newest payload of a stream; do not queue them.")
  private boolean latestOnly;

  @Option(
      names = "--schedule",
      paramLabel = "FILE",
      description = "At the master: flood this schedule instead of computing one.")
  private @Nullable Path scheduleFile;

  @Option(
      names = "--survey",
      description = "At the master: start from the problem's links, and add what nodes report.")
  private boolean survey;

  @Option(
      names = "--tx-power",
      paramLabel = "DBM",
      description = "Transmit power (default: the firmware's).")
  private @Nullable Integer powerDbm;

  @Option(
      names = "--tx-offset-us",
      paramLabel = "US",
      description =
          "How much later than asked this radio sends (default: 0, or -120 for OpenThread's simulator).")
  private @Nullable Integer txOffsetUs;

  @Option(
      names = "--rx-offset-us",
      paramLabel = "US",
      description = "How much too late this radio's timestamps are (default: 0).")
  private int rxOffsetUs;

  @Option(
      names = "--stamps-frame-end",
      description = "Its timestamps mean the end of a frame, as on older ESP32-H2 firmware.")
  private boolean stampsFrameEnd;

  @Mixin private MinDeliveryFlag minDelivery;

  @Mixin private DurationFlag duration;

  @Override
  public Integer call() {
    duration.validate();
    RadioPort radioPort = port.port();
    NodeIdentity identity = NodeIdentity.read(problemFile, id, minDelivery, terminal::warn);
    Problem problem = identity.problem();
    NodeId self = identity.self();
    MacNetwork network = identity.network();
    Places.check(problemFile, () -> radioPort.requireCarries(problem));
    SerialRadio.Builder settings = radioSettings(radioPort, problem);
    Optional<Planning> planning = planning(problem, self);

    List<StreamSpec> streams =
        problem.streams().stream()
            .filter(stream -> problem.topology().wiredTo(stream.src()).contains(self))
            .toList();
    planning.flatMap(plans -> plans.warning(problem)).ifPresent(terminal::warn);
    Payloads payloads =
        new Payloads(
            streams.stream().map(StreamSpec::id).toList(),
            plainStream,
            network.maxPayloadBytes(),
            payload -> radioPort.requireCarries(problem, payload),
            latestOnly);
    try (Interruption interruption = Interruption.watch();
        LinePrinter out = new LinePrinter(terminal.out());
        LinePrinter err = new LinePrinter(terminal.err())) {
      NodeLog log = new NodeLog(err);
      NodeRun run = new NodeRun(network, payloads, out, log);
      NodeRun.warmUp(problem.network().security());
      // Nodes tell a master's restarts apart by what it draws, so the seed must never repeat.
      long seed = new SecureRandom().nextLong();
      MacNode node =
          planning
              .map(plans -> MacNode.master(network, plans, seed, run))
              .orElseGet(() -> MacNode.member(network, self, seed, run));
      streams.forEach(stream -> node.open(network.port(stream.id()), stream));
      BooleanSupplier ended = duration.isOver(interruption);
      BooleanSupplier over = () -> ended.getAsBoolean() || out.isBroken();

      try (SerialRadio radio = settings.log(log::say).stopWhen(over).open()) {
        log.introduce(problem, self, radioPort.name(), radio);
        InputLines.followStandardInput(
            payloads::accept,
            log::warn,
            () -> log.say("Standard input has ended. The node runs on until it is stopped."));
        run.drive(node, radio, over);
      }
    }
    return ExitCode.YES;
  }

  private Optional<Planning> planning(Problem problem, NodeId self) {
    if (survey && scheduleFile != null) {
      throw new InputException(
          "--survey",
          "A master that floods a given schedule makes no use of a survey.",
          "Leave out --survey or --schedule.");
    }
    NodeId master = problem.topology().master();
    if (!self.equals(master)) {
      if (survey || scheduleFile != null) {
        String flag = survey ? "--survey" : "--schedule";
        terminal.warn(flag + " is ignored: only the master, " + master + ", reads it.");
      }
      return Optional.empty();
    }
    if (scheduleFile != null) {
      return Optional.of(MasterPlanning.fixed(scheduleFile, problem, terminal::warn));
    }
    Planning solving = MasterPlanning.solving();
    return Optional.of(survey ? solving.withSurvey(problem.topology()) : solving);
  }

  private SerialRadio.Builder radioSettings(RadioPort radioPort, Problem problem) {
    SerialRadio.Builder settings = SerialRadio.builder(radioPort, problem);
    if (powerDbm != null) {
      settings.powerDbm(inRange("--tx-power", powerDbm, Byte.MAX_VALUE - 1));
    }
    if (txOffsetUs != null) {
      settings.txOffsetUs(inRange("--tx-offset-us", txOffsetUs, MAX_OFFSET_US));
    }
    return settings
        .stampsFrameEnd(stampsFrameEnd)
        .rxOffsetUs(inRange("--rx-offset-us", rxOffsetUs, MAX_OFFSET_US));
  }

  private static int inRange(String flag, int value, int most) {
    return Require.between(flag, value, -most, most);
  }
}
