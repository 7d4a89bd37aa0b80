package tdmh.benchmarks.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tdmh.support.Spelling;

/**
 * Times this checkout's launcher against another's, on the same files. The runs alternate, and so
 * does who goes first, so that a change in the machine's load falls on both alike.
 */
@Command(
    name = "compare",
    description = {
      "Times this checkout side by side with another.",
      "Gives median seconds, and the ratio of this to the other: above 1, this one is slower. The range is that of the ratios of single rounds."
    })
public final class CompareCheckouts implements Callable<Integer> {
  private static final String ROW = "%-9s %-10s %8s %8s %6s  %s%n";

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "OTHER_CHECKOUT", description = "A folder with a tdmh launcher.")
  private Path other;

  @Option(
      names = "--jobs",
      split = ",",
      paramLabel = "JOB",
      description = {
        "Default: all of these.",
        "startup: schedule the paper's example.",
        "schedule: hex127-p2p-over under a work limit.",
        "prove: a schedule of geo240-p2p-over.",
        "simulate: an hour of hex127-gateway-fit under a given schedule.",
        "online: the same hour with a master that solves."
      })
  private List<ComparedJob> jobs = List.of(ComparedJob.values());

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Timed runs of each job by each checkout (default: 7).")
  private int rounds = 7;

  private final Path root = Path.of(System.getProperty("tdmh.root", "."));

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Files.isRegularFile(launcher(other))) {
      throw new ParameterException(
          command.commandLine(), other + " has no tdmh launcher. Name the root of a checkout.");
    }
    if (rounds < 1) {
      throw new ParameterException(command.commandLine(), "--rounds must be at least 1.");
    }
    Path schedule = Files.createTempFile("schedule", ".json");
    try {
      // A launcher's first run may build the program and unpack Z3.
      for (Path checkout : List.of(root, other)) {
        ProcessTimes.of(launcher(checkout), ComparedJob.STARTUP.arguments(root, schedule));
      }
      System.out.printf(ROW, "Job", "Time", "This, s", "Other, s", "Ratio", "Range");
      for (ComparedJob job : jobs) {
        compare(job, schedule);
      }
    } finally {
      Files.delete(schedule);
    }
    return 0;
  }

  private void compare(ComparedJob job, Path schedule) throws IOException, InterruptedException {
    Optional<List<String>> preparation = job.preparation(root, schedule);
    if (preparation.isPresent()) {
      // The other checkout is usually the older one, whose files both can read.
      ProcessTimes.of(launcher(other), preparation.get());
    }
    List<String> arguments = job.arguments(root, schedule);
    List<ProcessTimes> ours = new ArrayList<>();
    List<ProcessTimes> theirs = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (boolean isOurs : List.of(round % 2 == 0, round % 2 != 0)) {
        (isOurs ? ours : theirs).add(ProcessTimes.of(launcher(isOurs ? root : other), arguments));
      }
      if (ours.get(round).exitCode() != theirs.get(round).exitCode()) {
        throw new IllegalStateException(
            "The checkouts answer differently to " + String.join(" ", arguments));
      }
    }
    printRow(job, "wall", ProcessTimes::wallSeconds, ours, theirs);
    printRow(job, "processor", ProcessTimes::processorSeconds, ours, theirs);
  }

  private void printRow(
      ComparedJob job,
      String time,
      ToDoubleFunction<ProcessTimes> seconds,
      List<ProcessTimes> ours,
      List<ProcessTimes> theirs) {
    double ourMedian = median(ours.stream().mapToDouble(seconds));
    double theirMedian = median(theirs.stream().mapToDouble(seconds));
    var ratios =
        IntStream.range(0, rounds)
            .mapToDouble(
                round ->
                    seconds.applyAsDouble(ours.get(round))
                        / seconds.applyAsDouble(theirs.get(round)))
            .summaryStatistics();
    System.out.printf(
        ROW,
        Spelling.of(job),
        time,
        "%.2f".formatted(ourMedian),
        "%.2f".formatted(theirMedian),
        "%.3f".formatted(ourMedian / theirMedian),
        "%.2f to %.2f".formatted(ratios.getMin(), ratios.getMax()));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static Path launcher(Path checkout) {
    return checkout.toAbsolutePath().resolve("tdmh");
  }
}
