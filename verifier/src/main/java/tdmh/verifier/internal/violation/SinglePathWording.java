package tdmh.verifier.internal.violation;

import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.flat.Transmission;

/** Says that two paths claim one transmission. */
public final class SinglePathWording extends CollisionWording {
  public SinglePathWording() {
    super(Rule.SINGLE_PATH);
  }

  @Override
  String cause(Topology topology, Transmission one, Transmission other) {
    return "two paths claim one transmission";
  }
}
