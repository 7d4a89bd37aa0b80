package tdmh.verifier.internal.violation;

import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.verifier.flat.Transmission;

/** Says that two paths claim one transmission. */
public final class SinglePathWording extends CollisionWording {
  public SinglePathWording() {
    super(Rule.SINGLE_PATH);
  }

  @Override
  String cause(Problem problem, Transmission one, Transmission other) {
    return "two paths claim one transmission";
  }
}
