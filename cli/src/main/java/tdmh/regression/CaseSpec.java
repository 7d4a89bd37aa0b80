package tdmh.regression;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.io.Recording;

/**
 * The inputs of one regression case, as read from its files.
 *
 * @param schedule the schedule under test; without one, the solver makes it
 * @param trace link qualities over time, over which the schedule is replayed
 * @param simulated how long to simulate for; without it, until a minute of traffic has passed
 * @param baseline the file that records its last accepted result
 */
record CaseSpec(
    String name,
    Problem problem,
    Optional<Schedule> schedule,
    Optional<Recording> trace,
    SolveOptions solving,
    Optional<Duration> simulated,
    Expectations expect,
    Path baseline) {}
