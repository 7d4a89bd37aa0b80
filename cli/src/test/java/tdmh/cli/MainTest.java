package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void helpShowsExamples() {
    Run run = Run.tdmh("--help");
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("Examples:", "Exit codes");
  }

  @Test
  void anUnknownOptionIsBadUsage() {
    Run run = Run.tdmh("--frobnicate");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("--frobnicate", "tdmh --help").doesNotContain("Exception");
  }
}
