package tdmh.cli.generate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.models.Redundancy;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;
import tdmh.models.io.ProblemFiles;
import tdmh.support.Limits;
import tdmh.support.input.Choices;

/** {@code tdmh generate}: writes a synthetic problem. */
@Command(
    name = "generate",
    sortOptions = false,
    description = "Writes a synthetic problem as JSON, with node 0 as the master.",
    footer = {
      "",
      "Examples:",
      "  tdmh generate hex --nodes 128 --reverse -o hex128.json",
      "  tdmh generate random --nodes 60 --streams 40 --traffic p2p --seed 7",
      "  tdmh generate grid --nodes 25 --streams 10 --redundancy none,double-spatial"
    })
public final class GenerateCommand implements Callable<Integer> {
  @Mixin private Terminal terminal;

  @Parameters(paramLabel = "SHAPE", description = "hex, line, star, grid or random.")
  private String shape;

  @Option(
      names = "--nodes",
      required = true,
      paramLabel = "N",
      description = "Nodes, the master included; up to " + Limits.MAX_NODES + ".")
  private int nodes;

  @Option(names = "--reverse", description = "Give the lowest ids to the farthest nodes.")
  private boolean reverse;

  @Option(names = "--streams", paramLabel = "N", description = "Random streams (default: 0).")
  private int streams;

  @Option(
      names = "--traffic",
      paramLabel = "KIND",
      description = "gateway (to and from the master; the default) or p2p (any two nodes).")
  private String traffic = "gateway";

  @Option(
      names = "--periods",
      split = ",",
      paramLabel = "MS",
      description = "Periods to draw from (default: 2, 5, 10 and 20 tiles).")
  private List<Integer> periodsMs = new ArrayList<>();

  @Option(
      names = "--redundancy",
      split = ",",
      paramLabel = "MODE",
      description = "Redundancies to draw from (default: none). Repeat one to make it likelier.")
  private List<String> redundancies = new ArrayList<>();

  @Option(
      names = "--tile-ms",
      paramLabel = "MS",
      description = "The tile (default: 100, or longer if the flood needs it).")
  private @Nullable Integer tileMs;

  @Option(names = "--max-nodes", paramLabel = "N", description = "The network's maxNodes.")
  private @Nullable Integer maxNodes;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of all draws (default: 0).")
  private long seed;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here instead of standard output.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Has no effect: the result is always JSON.")
  @SuppressWarnings("UnusedVariable") // Scripts pass it to every command.
  private boolean json;

  @Override
  public Integer call() {
    Terminal.requireOutput(output);
    ProblemGenerator generator =
        new ProblemGenerator(Choices.parse(Shape.class, shape), nodes)
            .reverse(reverse)
            .seed(seed)
            .streams(streams)
            .traffic(Choices.parse(Traffic.class, traffic))
            .periodsMs(periodsMs)
            .redundancies(
                redundancies.stream().map(mode -> Choices.parse(Redundancy.class, mode)).toList());
    Optional.ofNullable(tileMs).ifPresent(generator::tileMs);
    Optional.ofNullable(maxNodes).ifPresent(generator::maxNodes);
    terminal.emit(ProblemFiles.toJson(generator.generate()), output);
    return ExitCode.YES;
  }
}
