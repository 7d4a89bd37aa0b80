package tdmh.benchmarks.solver;

import picocli.CommandLine.Command;

/** {@code benchmarks/run solver}. */
@Command(
    name = "solver",
    description = "What the schedulers fit, and how fast.",
    subcommands = {Engines.class, Scale.class, Startup.class, HotLoops.class})
public final class SolverBenchmarks {}
