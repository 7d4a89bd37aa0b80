package tdmh.benchmarks.solver;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.Topology;
import tdmh.models.io.ProblemFiles;
import tdmh.solver.AutoScheduler;
import tdmh.solver.measure.SolverSteps;

/** The solver's hot loops. Each starts from the problem, so indexing it is included. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up before any benchmark.
public class SolverLoops {
  private static final SolveOptions OPTIONS = SolveOptions.defaults();
  private static final int SEARCH_UNITS = 100;

  @Param("")
  public String crowdedFile;

  @Param("")
  public String fittingFile;

  private Problem crowded;
  private SolveOptions rescheduling;
  private List<Problem> afterFailures;
  private int nextFailure;

  /**
   * Reads the problems, and fails each link that the fitting one's schedule uses, one at a time.
   */
  @Setup
  public void prepare() {
    Problem generated = Objects.requireNonNull(Generated.suite(0).get("hex61-p2p"));
    crowded = read(crowdedFile, generated);
    Problem fitting =
        read(
            fittingFile,
            generated.withStreams(generated.streams().subList(0, generated.streams().size() / 2)));
    Schedule running = new AutoScheduler().schedule(fitting, OPTIONS.withWorkLimit(10_000));
    rescheduling = OPTIONS.withPrevious(running);
    Topology topology = fitting.topology();
    afterFailures =
        running.streams().stream()
            .flatMap(stream -> stream.hops().stream())
            .map(hop -> topology.link(hop.tx(), hop.rx()).orElseThrow())
            .distinct()
            .map(
                link ->
                    fitting.withTopology(
                        topology.toBuilder().removeLink(link.a(), link.b()).build()))
            .toList();
  }

  @Benchmark
  public int construction() {
    return SolverSteps.construct(crowded, OPTIONS.withSeed(0));
  }

  /** Shows how long a unit of work takes. */
  @Benchmark
  public Schedule hundredUnitsOfSearch() {
    return new AutoScheduler().schedule(crowded, OPTIONS.withWorkLimit(SEARCH_UNITS));
  }

  @Benchmark
  public Schedule reschedulingAfterOneFailedLink() {
    nextFailure = (nextFailure + 1) % afterFailures.size();
    return new AutoScheduler().schedule(afterFailures.get(nextFailure), rescheduling);
  }

  private static Problem read(String file, Problem otherwise) {
    return file.isEmpty() ? otherwise : ProblemFiles.read(Path.of(file), System.err::println);
  }
}
