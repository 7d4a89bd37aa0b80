package tdmh.mac.serial.internal.emulator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.serial.internal.spinel.Checksum;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;

/**
 * The medium. A frame reaches the neighbours of its sender, each with its link's reliability,
 * unless that neighbour or another of its neighbours sends on the channel at the same time.
 */
final class EmulatedMedium {
  private static final int RSSI_MARGIN_DB = 10;
  private static final long MEMORY_NANOS = 1_000_000_000;

  /** A frame with its checksum, in host time. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  record Burst(NodeId sender, int channel, byte[] psdu, long startNanos) {
    long endNanos() {
      return startNanos + FrameTiming.airNanos(psdu.length - Checksum.BYTES);
    }
  }

  private final Topology topology;
  private final int minRssiDbm;
  private final boolean lossless;
  private final SplittableRandom random;
  private final Map<NodeId, EmulatedRcp> radios = new HashMap<>();
  private final List<Burst> recent = new ArrayList<>();

  EmulatedMedium(Problem problem, boolean lossless, SplittableRandom random) {
    topology = problem.topology();
    minRssiDbm = problem.network().protocol().minRssiDbm();
    this.lossless = lossless;
    this.random = random;
  }

  void place(NodeId node, EmulatedRcp radio) {
    radios.put(node, radio);
  }

  /** Whether a neighbour was sending on the channel at that time. */
  boolean isBusy(NodeId node, int channel, long nanos) {
    return recent.stream()
        .anyMatch(
            other ->
                other.channel == channel
                    && other.startNanos <= nanos
                    && nanos < other.endNanos()
                    && !other.sender.equals(node)
                    && topology.link(other.sender, node).isPresent());
  }

  void begin(Burst burst) {
    recent.removeIf(old -> burst.startNanos - old.startNanos > MEMORY_NANOS);
    recent.add(burst);
  }

  void end(Burst burst) {
    for (Link link : topology.linksOf(burst.sender)) {
      NodeId listener = link.other(burst.sender);
      EmulatedRcp radio = radios.get(listener);
      if (radio != null
          && recent.stream().noneMatch(other -> collides(other, burst, listener))
          && (lossless || random.nextDouble() < link.reliability())) {
        int rssiDbm = minRssiDbm + (topology.isUsable(link) ? RSSI_MARGIN_DB : -RSSI_MARGIN_DB);
        radio.hear(burst, Math.max(Byte.MIN_VALUE, rssiDbm));
      }
    }
  }

  private boolean collides(Burst other, Burst wanted, NodeId listener) {
    return !other.sender.equals(wanted.sender)
        && other.startNanos < wanted.endNanos()
        && wanted.startNanos < other.endNanos()
        && (other.sender.equals(listener)
            || (other.channel == wanted.channel
                && topology.link(other.sender, listener).isPresent()));
  }
}
