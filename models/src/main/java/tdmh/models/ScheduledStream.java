package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.math.BigDecimal;
import java.util.List;

/** A stream's paths, one for each copy of a packet; each path is its hops in order. */
public record ScheduledStream(String id, List<List<Hop>> paths) {
  /** Copies the paths. They may break any rule: the verifier says which. */
  public ScheduledStream {
    id = REQUIRE.name("A stream's id", id.strip());
    paths = paths.stream().map(List::copyOf).toList();
  }

  public ScheduledStream withPaths(List<List<Hop>> others) {
    return new ScheduledStream(id, others);
  }

  /** The hops of all paths. */
  public List<Hop> hops() {
    return paths.stream().flatMap(List::stream).toList();
  }

  /** From the start of the first slot to the end of the last, over all paths; 0 with no hop. */
  public long latencyMs(NetworkConfig network) {
    var slots = hops().stream().mapToInt(Hop::slot).summaryStatistics();
    return slots.getCount() == 0 ? 0 : network.spanMs(slots.getMin(), slots.getMax());
  }

  /**
   * The probability that some path carries a packet all the way, when each transmission is lost
   * independently. Exact in the decimals that the reliabilities were written with.
   */
  public BigDecimal deliveryProbability(Topology topology) {
    BigDecimal allLost = BigDecimal.ONE;
    for (List<Hop> path : paths) {
      BigDecimal arrives = path.isEmpty() ? BigDecimal.ZERO : BigDecimal.ONE;
      for (Hop hop : path) {
        double reliability = topology.link(hop.tx(), hop.rx()).map(Link::reliability).orElse(0.0);
        arrives = arrives.multiply(BigDecimal.valueOf(reliability));
      }
      allLost = allLost.multiply(BigDecimal.ONE.subtract(arrives));
    }
    return BigDecimal.ONE.subtract(allLost);
  }
}
