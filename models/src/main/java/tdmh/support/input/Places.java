package tdmh.support.input;

import java.util.function.Supplier;
import tdmh.models.InputException;

/** Says where an input error lies. */
public final class Places {
  private Places() {}

  public static <T> T at(Object place, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(place.toString());
    }
  }

  public static void check(Object place, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      throw e.at(place.toString());
    }
  }
}
