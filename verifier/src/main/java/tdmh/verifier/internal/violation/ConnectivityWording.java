package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.Optional;
import tdmh.models.Link;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.support.input.Numbers;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Says why a hop has no usable link. */
public final class ConnectivityWording {
  private ConnectivityWording() {}

  public static Violation of(ScheduleUnderCheck schedule, Transmission sent) {
    Topology topology = schedule.topology();
    Optional<Link> link = topology.link(sent.tx(), sent.rx());
    String cause;
    if (link.isPresent()) {
      cause =
          "link %s has reliability %s, below the %s that makes it usable"
              .formatted(
                  link.get(),
                  Numbers.plain(link.get().reliability()),
                  Numbers.plain(topology.minReliability()));
    } else if (!topology.contains(sent.tx()) || !topology.contains(sent.rx())) {
      cause = "the topology has no node " + (topology.contains(sent.tx()) ? sent.rx() : sent.tx());
    } else if (sent.tx().equals(sent.rx())) {
      cause = "a node cannot send to itself";
    } else {
      cause = "no link joins " + sent.tx() + " and " + sent.rx();
    }
    return Violations.ofHops(
        schedule,
        Rule.CONNECTIVITY,
        sent.slot(),
        List.of(sent),
        link.stream().toList(),
        Phrases.name(sent) + " has no usable link: " + cause + ".");
  }
}
