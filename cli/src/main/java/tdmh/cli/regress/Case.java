package tdmh.cli.regress;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.io.Recording;

/**
 * One regression case, read and checked.
 *
 * @param schedule the schedule under test; without one, the solver makes it
 * @param trace a file that records time, to replay
 * @param simulated how long to simulate for; without it, until a minute of traffic has passed
 * @param baseline the file that records its last accepted result
 */
record Case(
    String name,
    Problem problem,
    Optional<Schedule> schedule,
    Optional<Recording> trace,
    SolveOptions solving,
    Optional<Duration> simulated,
    Expectations expect,
    Path baseline) {}
