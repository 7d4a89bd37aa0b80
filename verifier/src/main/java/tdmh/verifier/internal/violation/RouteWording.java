package tdmh.verifier.internal.violation;

import java.util.OptionalLong;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.verifier.flat.LabelledPath;

/** Gives the nodes of a path that follows none of its stream's routes. */
public final class RouteWording {
  private RouteWording() {}

  public static Violation of(StreamSpec spec, LabelledPath path) {
    return Violations.ofStream(
        Rule.ROUTE,
        spec,
        OptionalLong.empty(),
        path.nodes(),
        "%s takes the nodes %s, which is not one of the stream's routes."
            .formatted(Phrases.name(spec, path), path.nodes()));
  }
}
