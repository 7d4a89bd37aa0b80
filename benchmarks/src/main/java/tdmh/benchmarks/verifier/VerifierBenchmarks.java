package tdmh.benchmarks.verifier;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tdmh.models.Hop;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.solver.GreedyScheduler;
import tdmh.verifier.DirectChecker;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;

/**
 * {@code benchmarks/run verifier}. Each run measures one schedule, so the peak memory is its own.
 */
@Command(
    name = "verifier",
    description = "Times Z3 and the direct checker on one schedule.",
    footer = {
      "",
      "Examples:",
      "  benchmarks/run verifier file plant.yaml plant.schedule.json",
      "  benchmarks/run verifier generated --nodes 2500",
      "  benchmarks/run verifier generated --nodes 250 --broken"
    })
public final class VerifierBenchmarks {
  private static final int DIRECT_RUNS = 21;
  private static final int STREAMS_PER_NODE = 2;

  /** Long enough for a flood across 2,500 nodes. */
  private static final int TILE_MS = 200;

  private static final List<Integer> PERIODS_MS =
      List.of(100 * TILE_MS, 200 * TILE_MS, 400 * TILE_MS);

  @Spec private CommandSpec command;

  @Command(name = "file", description = "A schedule from a file.")
  void file(
      @Parameters(paramLabel = "PROBLEM") Path problem,
      @Parameters(paramLabel = "SCHEDULE") Path schedule)
      throws IOException {
    Consumer<String> warnings = command.commandLine().getErr()::println;
    measure(ProblemFiles.read(problem, warnings), ScheduleFiles.read(schedule, warnings));
  }

  @Command(
      name = "generated",
      description =
          "The greedy schedule of a hexagonal mesh with two streams a node, between random nodes.")
  void generated(
      @Option(names = "--nodes", required = true, paramLabel = "N") int nodes,
      @Option(names = "--broken", description = "Put the k-th hop of every path in slot k.")
          boolean broken)
      throws IOException {
    Problem problem =
        new ProblemGenerator(Shape.HEX, nodes)
            .streams(STREAMS_PER_NODE * nodes)
            .traffic(Traffic.P2P)
            .tileMs(TILE_MS)
            .periodsMs(PERIODS_MS)
            .seed(1)
            .generate();
    Schedule schedule =
        new GreedyScheduler()
            .schedule(problem, SolveOptions.defaults().withTimeLimit(Duration.ofHours(1)));
    measure(
        problem,
        broken
            ? Schedule.of(
                schedule.streams().stream().map(VerifierBenchmarks::piledUp).toList(),
                schedule.rejected())
            : schedule);
  }

  private static ScheduledStream piledUp(ScheduledStream stream) {
    return new ScheduledStream(
        stream.id(),
        stream.paths().stream()
            .map(
                path ->
                    IntStream.range(0, path.size())
                        .mapToObj(k -> new Hop(path.get(k).tx(), path.get(k).rx(), k))
                        .toList())
            .toList());
  }

  private void measure(Problem problem, Schedule schedule) throws IOException {
    PrintWriter out = command.commandLine().getOut();
    out.printf(
        "%s nodes, %s streams scheduled, %s hops%n",
        problem.topology().nodes().size(),
        schedule.streams().size(),
        schedule.streams().stream().mapToInt(stream -> stream.hops().size()).sum());
    out.println("loading Z3: " + Timing.of(Prover::z3Version));
    AtomicReference<Proof> result = new AtomicReference<>();
    Timing proving = Timing.of(() -> result.set(new Prover().prove(problem, schedule)));
    Proof proof = Objects.requireNonNull(result.get());
    out.printf(
        "first proof: %s, %s, %s violations%n",
        proving, proof.verdict(), proof.violations().size());
    out.println("peak memory of the process: " + peakMemory());
    Timing[] direct = new Timing[proof.violations().isEmpty() ? DIRECT_RUNS : 1];
    Arrays.setAll(direct, unused -> Timing.of(() -> new DirectChecker().check(problem, schedule)));
    out.println("first direct check: " + direct[0]);
    Arrays.sort(direct, Comparator.comparingLong(Timing::wallNanos));
    out.printf("median of %s direct checks: %s%n", direct.length, direct[direct.length / 2]);
    proof.requireAgreement(new DirectChecker().check(problem, schedule));
  }

  /** Processor time is that of the whole process, and is telling even on a busy machine. */
  private record Timing(long wallNanos, long processorNanos) {
    static Timing of(Runnable work) {

      long processor = processorNanosSoFar();
      long wall = System.nanoTime();
      work.run();
      return new Timing(System.nanoTime() - wall, processorNanosSoFar() - processor);
    }

    private static long processorNanosSoFar() {
      return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    }

    @Override
    public String toString() {
      return "%.1f ms (%.1f ms of processor)".formatted(wallNanos / 1e6, processorNanos / 1e6);
    }
  }

  /** Java's own figures leave out Z3's memory; Linux counts both. */
  private static String peakMemory() throws IOException {
    Path status = Path.of("/proc/self/status");
    return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith("VmHWM"))
            .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MB")
            .findFirst()
            .orElse("not known on this system");
  }
}
