package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.flat.Transmission;

/** Names the links over which a receiver hears a second sender. */
public final class InterferenceWording extends CollisionWording {
  public InterferenceWording() {
    super(Rule.INTERFERENCE);
  }

  @Override
  String cause(Problem problem, Transmission one, Transmission other) {
    Topology topology = problem.topology();
    if (problem.network().mac() == Mac.TSCH) {
      return "their frames or acknowledgements meet over "
          + Phrases.list("link", links(problem, one, other));
    }
    StringJoiner cause = new StringJoiner(", and ");
    for (Link link : links(problem, one, other)) {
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
  List<Link> links(Problem problem, Transmission one, Transmission other) {
    Topology topology = problem.topology();
    Stream<Optional<Link>> toFrames =
        Stream.of(topology.link(other.tx(), one.rx()), topology.link(one.tx(), other.rx()));
    Stream<Optional<Link>> toAcknowledgements =
        problem.network().mac() == Mac.TSCH
            ? Stream.of(topology.link(one.tx(), other.tx()), topology.link(one.rx(), other.rx()))
            : Stream.empty();
    return Stream.concat(toFrames, toAcknowledgements)
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }
}
