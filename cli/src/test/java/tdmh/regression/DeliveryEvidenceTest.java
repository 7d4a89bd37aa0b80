package tdmh.regression;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeliveryEvidenceTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0.99, false",
    "12, 11, 0.995, false",
    "1000, 985, 0.99, false",
    "1000, 960, 0.99, true",
    "12, 0, 0.9, true",
    "1000, 999, 1, true",
    "1000, 1000, 1, false"
  })
  void aSimulationRefutesOnlyWhatChanceCannotExplain(
      long sent, long delivered, double claimed, boolean refuted) {
    assertThat(DeliveryEvidence.refutes(sent, delivered, claimed)).isEqualTo(refuted);
  }
}
