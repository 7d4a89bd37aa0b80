package tdmh.benchmarks.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The work that both checkouts are timed on. Each job repeats exactly. */
enum ComparedJob {
  STARTUP("models/examples/rtss-2018.yaml"),
  SCHEDULE("benchmarks/suite/hex127-p2p-over.json"),
  PROVE("benchmarks/suite/geo240-p2p-over.json"),
  SIMULATE("benchmarks/suite/hex127-gateway-fit.json"),
  ONLINE("benchmarks/suite/hex127-gateway-fit.json");

  private static final String WORK_UNITS = "200";

  private final String problem;

  ComparedJob(String problem) {
    this.problem = problem;
  }

  /** The arguments that write the schedule that this job reads, if it reads one. Not timed. */
  Optional<List<String>> preparation(Path root, Path schedule) {
    return this == PROVE || this == SIMULATE
        ? Optional.of(
            List.of(
                "schedule",
                root.resolve(problem).toString(),
                "--work-limit",
                WORK_UNITS,
                "-o",
                schedule.toString()))
        : Optional.empty();
  }

  /** The arguments of the timed run. */
  List<String> arguments(Path root, Path schedule) {
    String file = root.resolve(problem).toString();
    return switch (this) {
      case STARTUP -> List.of("schedule", file);
      case SCHEDULE -> List.of("schedule", file, "--work-limit", WORK_UNITS);
      case PROVE -> List.of("verify", file, schedule.toString());
      case SIMULATE ->
          List.of("simulate", file, "--schedule", schedule.toString(), "--duration", "3600");
      case ONLINE -> List.of("simulate", file, "--duration", "3600");
    };
  }
}
