package tdmh.models.internal.importing;

/** The mean of a direction's rows. */
final class Mean {
  /** Rounding keeps the error of a sum from taking a mean of 0.8 below a threshold of 0.8. */
  private static final double ROUNDING = 1e9;

  private double sum;
  private int count;

  void add(double reliability) {
    sum += reliability;
    count++;
  }

  double value() {
    return of(sum, count);
  }

  static double of(double sum, int count) {
    return count == 1 ? sum : rounded(sum / count);
  }

  static double rounded(double reliability) {
    return Math.rint(reliability * ROUNDING) / ROUNDING;
  }
}
