package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.flat.Transmission;

/** Names the links over which a receiver hears a second sender. */
public final class InterferenceWording extends CollisionWording {
  public InterferenceWording() {
    super(Rule.INTERFERENCE);
  }

  @Override
  String cause(Topology topology, Transmission one, Transmission other) {
    StringJoiner cause = new StringJoiner(", and ");
    for (Link link : links(topology, one, other)) {
      NodeId receiver =
          topology.link(other.tx(), one.rx()).equals(Optional.of(link)) ? one.rx() : other.rx();
      cause.add(
          "receiver %s also hears sender %s over %slink %s"
              .formatted(
                  receiver,
                  link.other(receiver),
                  topology.isUsable(link) ? "" : "the weak ",
                  link));
    }
    return cause.toString();
  }

  @Override
  List<Link> links(Topology topology, Transmission one, Transmission other) {
    return Stream.concat(
            topology.link(other.tx(), one.rx()).stream(),
            topology.link(one.tx(), other.rx()).stream())
        .distinct()
        .toList();
  }
}
