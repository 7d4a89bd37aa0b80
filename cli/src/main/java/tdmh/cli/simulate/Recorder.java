package tdmh.cli.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.terminal.Progress;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.security.SealedFrame;
import tdmh.mac.sim.PcapWriter;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationObserver;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.ViewTraceWriter;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Security;
import tdmh.models.Topology;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.report.SimulationPage;
import tdmh.support.files.AtomicFile;

/** The files that a run records besides its result. Each is replaced only if the run finishes. */
final class Recorder {
  private static final int PERCENT = 100;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Capture every frame, for Wireshark.")
  private @Nullable Path pcapFile;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "Write a secured run's keys, for Wireshark.")
  private @Nullable Path keysFile;

  @Option(
      names = "--record-topology",
      paramLabel = "FILE",
      description = "Write the master's view over time, as a CSV trace.")
  private @Nullable Path topologyFile;

  @Option(
      names = "--record-problem",
      paramLabel = "FILE",
      description = "Write its last view, with the streams, as a problem.")
  private @Nullable Path problemFile;

  @Option(
      names = "--record-schedule",
      paramLabel = "FILE",
      description = "Write the schedule in force at the end.")
  private @Nullable Path scheduleFile;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with plots over time.")
  private @Nullable Path reportFile;

  void requireOutputs(@Nullable Path result, Path... inputs) {
    Terminal.requireOutputs(
        Arrays.asList(
            result, pcapFile, keysFile, topologyFile, problemFile, scheduleFile, reportFile),
        inputs);
  }

  void requireKeysIn(Problem problem) {
    if (keysFile != null && problem.network().security() == Security.NONE) {
      throw new InputException(
          "--keys",
          "The network is not secured, so it has no keys.",
          "Set network.security to ccm, or leave the option out.");
    }
  }

  void report(SimulationPage page) {
    if (reportFile != null) {
      AtomicFile.write(reportFile, page.render());
    }
  }

  SimulationResult run(
      Simulation simulation, Problem problem, Terminal terminal, Interruption interruption) {
    SimulationResult result;
    Optional<KeyTable> keys = Optional.ofNullable(keysFile).map(KeyTable::new);
    try (Progress progress = terminal.progress("Simulating", PERCENT)) {
      result =
          writing(
              pcapFile,
              pcap ->
                  writing(
                      topologyFile,
                      views -> {
                        Optional<ViewTraceWriter> trace =
                            views.map(out -> new ViewTraceWriter(problem.topology(), out::write));
                        Optional<PcapWriter> capture =
                            pcap.map(out -> new PcapWriter(problem.network(), out::write));
                        SimulationResult outcome =
                            simulation
                                .observer(new Watcher(capture, keys, trace, progress, interruption))
                                .run();
                        trace.ifPresent(writer -> writer.finish(outcome.durationSeconds()));
                        return outcome;
                      }));
    }
    if (interruption.isRequested()) {
      terminal.warn("Interrupted: the result covers the time simulated so far.");
    }
    keys.ifPresent(KeyTable::write);
    if (problemFile != null) {
      AtomicFile.write(problemFile, ProblemFiles.toJson(result.view()));
    }
    if (scheduleFile != null) {
      AtomicFile.write(scheduleFile, ScheduleFiles.toJson(result.schedule()));
    }
    return result;
  }

  /** Runs the work with a stream to the file, or with none if no file was asked for. */
  private static SimulationResult writing(
      @Nullable Path file, Function<Optional<NamedOutput>, SimulationResult> work) {
    if (file == null) {
      return work.apply(Optional.empty());
    }
    List<SimulationResult> result = new ArrayList<>();
    AtomicFile.write(file, out -> result.add(work.apply(Optional.of(new NamedOutput(file, out)))));
    return result.get(0);
  }

  private record Watcher(
      Optional<PcapWriter> pcap,
      Optional<KeyTable> keys,
      Optional<ViewTraceWriter> trace,
      Progress progress,
      Interruption interruption)
      implements SimulationObserver {

    @Override
    public void frameSent(long nanos, NodeId sender, int channel, byte[] frame) {
      if (pcap.isPresent()) {
        pcap.get().frameSent(nanos, sender, channel, frame);
      }
    }

    @Override
    public void sealedFrameSent(long nanos, NodeId sender, int channel, SealedFrame frame) {
      keys.ifPresent(table -> table.add(frame));
      pcap.ifPresent(writer -> writer.sealedFrameSent(nanos, sender, channel, frame));
    }

    @Override
    public void strangerSent(long nanos, int channel, byte[] frame) {
      pcap.ifPresent(writer -> writer.strangerSent(nanos, channel, frame));
    }

    @Override
    public void viewChanged(long nanos, Topology view) {
      trace.ifPresent(writer -> writer.viewChanged(nanos, view));
    }

    @Override
    public boolean progress(long seconds, long plannedSeconds) {
      trace.ifPresent(writer -> writer.progress(seconds, plannedSeconds));
      progress.update(PERCENT * seconds / plannedSeconds, seconds + " s");
      return !interruption.isRequested();
    }
  }
}
