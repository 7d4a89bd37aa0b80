package tdmh.cli.radio;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import tdmh.cli.flags.Engine;
import tdmh.mac.Planning;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.Violation;
import tdmh.models.io.ScheduleFiles;
import tdmh.solver.AutoScheduler;
import tdmh.support.Daemons;
import tdmh.verifier.DirectChecker;

/** Where a master's schedules come from. Other nodes never load this class, nor the solver. */
final class MasterPlanning {
  private MasterPlanning() {}

  static Planning solving() {
    SolveOptions options = SolveOptions.defaults().withWorkLimit(Engine.QUICK_WORK_UNITS);
    return Planning.solving(new AutoScheduler(), new DirectChecker(), options)
        .on(job -> Daemons.start("planning", job));
  }

  static Planning fixed(Path file, Problem problem, Consumer<String> warnings) {
    Schedule schedule = ScheduleFiles.read(file, warnings);
    List<Violation> violations = new DirectChecker().check(problem, schedule);
    if (!violations.isEmpty()) {
      throw new InputException(
          file.toString(),
          "The schedule breaks the rule "
              + violations.get(0).rule()
              + ": "
              + violations.get(0).message(),
          "See all faults with tdmh verify.");
    }
    return Planning.fixed(schedule);
  }
}
