package tdmh.models.internal.importing;

/**
 * What one row, cell or edge says of one direction.
 *
 * @param value a reliability, or a signal strength where that decides; NaN if it is missing
 * @param heard whether the nodes hear each other even if the reliability is 0
 */
record Measurement(double value, boolean heard) {
  /** A pair that is listed without a number. */
  static final Measurement MISSING = new Measurement(Double.NaN, true);

  boolean isMissing() {
    return Double.isNaN(value);
  }
}
