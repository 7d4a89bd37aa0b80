package tdmh.cli.radio;

import java.util.function.Supplier;
import tdmh.models.InputException;

/** Says where an input error lies. */
final class Places {
  private Places() {}

  static <T> T at(Object place, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(place.toString());
    }
  }

  static void check(Object place, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      throw e.at(place.toString());
    }
  }
}
