package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;
import tdmh.models.io.ScheduleFiles;

class CpSatSchedulerTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withSeed(5);
  private static final Problem OVERLOADED =
      new ProblemGenerator(Shape.HEX, 19)
          .traffic(Traffic.P2P)
          .streams(100)
          .redundancies(List.of(Redundancy.NONE, Redundancy.DOUBLE, Redundancy.DOUBLE_SPATIAL))
          .periodsMs(List.of(200, 500, 2000))
          .generate();

  private final Scheduler cpSat = new CpSatScheduler();

  @Test
  void neighbourhoodsAdmitMoreAndGiveTheSameBytesEachTime() {
    Schedule built = cpSat.schedule(OVERLOADED, OPTIONS.withWorkLimit(0));
    Schedule searched = cpSat.schedule(OVERLOADED, OPTIONS.withWorkLimit(600));
    Schedule again = cpSat.schedule(OVERLOADED, OPTIONS.withWorkLimit(600));

    assertThat(searched.streams()).hasSizeGreaterThan(built.streams().size());
    assertThat(ScheduleFiles.toJson(again)).isEqualTo(ScheduleFiles.toJson(searched));
  }
}
