package tdmh.models.internal.importing;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.models.internal.importing.XmlFile.Element;
import tdmh.support.input.Numbers;

/**
 * Cooja's LogisticLoss medium, by the formula in the documentation of its class. At distance d the
 * signal is {@code sensitivity - 10 * exponent * log10(d / range)} dBm plus Gaussian noise, and a
 * frame arrives with probability {@code 1 / (1 + exp(inflection - signal))}.
 */
record LogisticLoss(
    double rangeMetres,
    double sentRatio,
    double sensitivityDbm,
    double inflectionDbm,
    double exponent,
    double sigmaDb) {
  static final String RANGE = "transmitting_range";

  private static final double DEFAULT_RANGE_METRES = 20;
  private static final double DEFAULT_SENSITIVITY_DBM = -100;
  private static final double DEFAULT_INFLECTION_DBM = -92;
  private static final double DEFAULT_EXPONENT = 3;
  private static final double DEFAULT_SIGMA_DB = 3;

  /** With a link budget, 1% of the frames arrive at the sensitivity, and half this far above it. */
  private static final double LINK_BUDGET_MARGIN_DB = Math.log(99);

  /** The noise is averaged over six standard deviations each way, in steps of a tenth. */
  private static final int NOISE_STEPS = 60;

  private static final double STEPS_PER_SIGMA = 10;

  /** {@code statedRangeMetres} serves for a medium that has no range of its own. */
  static LogisticLoss of(
      Element medium, OptionalDouble statedRangeMetres, Consumer<String> warnings) {
    if (medium
        .find("enable_time_variation")
        .filter(flag -> flag.text().equalsIgnoreCase("true"))
        .isPresent()) {
      warnings.accept(
          medium.place
              + ": Ignored the variation of the path loss over time, so links may be worse at times.");
    }
    return new LogisticLoss(
        rangeMetres(medium, statedRangeMetres, warnings),
        CoojaReader.ratio(medium, "success_ratio_tx"),
        setting(medium, "rx_sensitivity", DEFAULT_SENSITIVITY_DBM),
        setting(
            medium,
            "rssi_inflection_point",
            usesLinkBudget(medium)
                ? DEFAULT_SENSITIVITY_DBM + LINK_BUDGET_MARGIN_DB
                : DEFAULT_INFLECTION_DBM),
        setting(medium, "path_loss_exponent", DEFAULT_EXPONENT),
        setting(medium, "awgn_sigma", DEFAULT_SIGMA_DB));
  }

  /** The share of frames that arrive, on average over the noise. */
  double reliability(double distanceMetres) {
    double signalDbm =
        sensitivityDbm - 10 * exponent * Math.log10(Math.max(distanceMetres, 0.01) / rangeMetres);
    double sum = 0;
    double weights = 0;
    for (int step = -NOISE_STEPS; step <= NOISE_STEPS; step++) {
      double sigmas = step / STEPS_PER_SIGMA;
      double weight = Math.exp(-sigmas * sigmas / 2);
      sum += weight / (1 + Math.exp(inflectionDbm - signalDbm - sigmas * sigmaDb));
      weights += weight;
    }
    return Mean.rounded(sentRatio * sum / weights);
  }

  /**
   * Some versions derive the range from each radio's power and sensitivity, and save none of these.
   */
  private static boolean usesLinkBudget(Element medium) {
    return Stream.of(RANGE, "rx_sensitivity", "rssi_inflection_point", "success_ratio_tx")
        .allMatch(name -> medium.find(name).isEmpty());
  }

  private static double rangeMetres(
      Element medium, OptionalDouble stated, Consumer<String> warnings) {
    if (medium.find(RANGE).isPresent() || stated.isPresent()) {
      return setting(medium, RANGE, stated.orElse(0));
    }
    if (usesLinkBudget(medium)) {
      throw new InputException(
          medium.place,
          "This LogisticLoss has no <transmitting_range>, so its range depends on radios that the file does not describe.",
          "With --range, give the distance in metres at which the signal falls to the receiver's sensitivity. Versions of Cooja that save a range start from 20.");
    }
    warnings.accept(
        "%s: It has no <transmitting_range>, so Cooja's default of %s m was taken. Give another with --range."
            .formatted(medium.place, Numbers.plain(DEFAULT_RANGE_METRES)));
    return DEFAULT_RANGE_METRES;
  }

  private static double setting(Element medium, String name, double standard) {
    return medium.find(name).map(cell -> cell.read(CoojaReader::number)).orElse(standard);
  }
}
