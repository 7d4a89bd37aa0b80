package tdmh.solver.internal.latency;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CoolingScheduleTest {
  private static final int UNITS = 1_000;
  private static final int GROUPS = 100;

  @Test
  void aCollisionCostsMoreWhileTooManyCollideAndLessWhileFewDo() {
    CoolingSchedule schedule = new CoolingSchedule(UNITS, GROUPS);
    double first = schedule.collisionSlots();

    schedule.advance(0, GROUPS);
    double crowded = schedule.collisionSlots();
    schedule.advance(0, 1);

    assertThat(crowded).isGreaterThan(first).isGreaterThan(schedule.collisionSlots());
  }

  @Test
  void oneEarlyValidPlanDoesNotKeepALateOneFromBeingOverdue() {
    CoolingSchedule schedule = new CoolingSchedule(UNITS, GROUPS);
    schedule.advance(1, 0);
    schedule.advance(0.4 * UNITS, 2);
    assertThat(schedule.isValidPlanOverdue()).isFalse();

    schedule.advance(0.8 * UNITS, 2);
    assertThat(schedule.isValidPlanOverdue()).isTrue();
    double overdueShare = schedule.toleratedShare();

    schedule.advance(0.8 * UNITS, 0);
    assertThat(schedule.isValidPlanOverdue()).isFalse();
    assertThat(schedule.toleratedShare()).isGreaterThan(overdueShare);
  }
}
