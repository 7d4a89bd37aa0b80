package tdmh.mac.sim;

import tdmh.models.InputException;
import tdmh.support.json.JsonText;

/** Range checks for the simulator's fractional settings. */
final class Ranges {
  private Ranges() {}

  static double require(String field, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          field + " is " + value + ", which is out of range.",
          "Use a value from " + JsonText.line(least) + " to " + JsonText.line(most) + ".");
    }
    return value;
  }
}
