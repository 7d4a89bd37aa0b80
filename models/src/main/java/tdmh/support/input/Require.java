package tdmh.support.input;

import tdmh.models.InputException;
import tdmh.support.FieldChecks;

/** The {@link FieldChecks}, throwing {@link InputException}. */
public final class Require {
  private static final FieldChecks CHECKS = new FieldChecks(InputException::new);

  private Require() {}

  public static int between(String field, int value, int least, int most) {
    return CHECKS.between(field, value, least, most);
  }

  public static double probability(String field, double value) {
    return CHECKS.probability(field, value);
  }

  public static void atMost(String things, int count, int most) {
    CHECKS.atMost(things, count, most);
  }

  public static void newId(String kind, String id, boolean isNew) {
    CHECKS.newId(kind, id, isNew);
  }

  public static String name(String field, String name) {
    return CHECKS.name(field, name);
  }
}
