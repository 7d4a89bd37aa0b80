package tdmh.models.internal.importing;

/** The mean of a direction's rows, each by its {@link Measurement#weight}. */
final class Mean {
  /** Rounding keeps the error of a sum from taking a mean of 0.8 below a threshold of 0.8. */
  private static final double ROUNDING = 1e9;

  private double sum;
  private long weights;
  private double onlyValue = Double.NaN;

  void add(Measurement measurement) {
    onlyValue = weights == 0 ? measurement.value() : Double.NaN;
    sum += measurement.value() * measurement.weight();
    weights += measurement.weight();
  }

  double value() {
    return Double.isNaN(onlyValue) ? of(sum, weights) : onlyValue;
  }

  static double of(double sum, long count) {
    return count == 1 ? sum : rounded(sum / count);
  }

  static double rounded(double reliability) {
    return Math.rint(reliability * ROUNDING) / ROUNDING;
  }
}
