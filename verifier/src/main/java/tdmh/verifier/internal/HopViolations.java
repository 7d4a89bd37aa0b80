package tdmh.verifier.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/** Words the violations of single transmissions and of pairs. */
public final class HopViolations {
  private HopViolations() {}

  public static Violation connectivity(Subject subject, Transmission sent) {
    Topology topology = subject.topology();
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
    return at(
        subject,
        Rule.CONNECTIVITY,
        sent.slot(),
        List.of(sent),
        link.stream().toList(),
        name(sent) + " has no usable link: " + cause + ".");
  }

  /** One violation for all the transmissions that carry one unknown id. */
  public static Violation spurious(Subject subject, List<Transmission> sent) {
    Transmission first = sent.get(0);
    String others =
        sent.size() == 1
            ? ""
            : " So it is with " + Spelling.count(sent.size() - 1, "more transmission") + ".";
    return at(
        subject,
        Rule.NO_SPURIOUS,
        first.slot(),
        sent,
        List.of(),
        name(first) + " belongs to no stream of the problem." + others);
  }

  public static Violation periodicity(Subject subject, Series series, int slot) {
    int period = subject.network().periodSlots(series.spec().periodMs());
    int next = (slot + period) % subject.problem().dataSuperframeSlots();
    Transmission sent =
        new Transmission(
            0,
            series.spec().id(),
            0,
            series.pathLabel(),
            new Hop(series.tx(), series.rx(), slot),
            period);
    return at(
        subject,
        Rule.PERIODICITY,
        slot,
        List.of(sent),
        List.of(),
        "%s is not repeated %s ms later, in slot %s%s."
            .formatted(
                name(sent),
                series.spec().periodMs(),
                next,
                next <= slot ? " of the next data superframe" : ""));
  }

  public static Violation controlSlot(Subject subject, Transmission sent) {
    NetworkConfig network = subject.network();
    long slot = firstRepetition(subject, sent, sent.slot(), network::isControlSlot);
    long tile = slot / network.slotsPerTile();
    return at(
        subject,
        Rule.CONTROL_SLOT,
        slot,
        List.of(sent),
        List.of(),
        "%s falls in the %s, which takes the first %s of tile %s."
            .formatted(
                name(sent, slot),
                network.isDownlinkTile(tile) ? "downlink flood" : "control uplink",
                Spelling.count(network.controlSlotsInTile(tile), "slot"),
                tile));
  }

  static Violation collision(Subject subject, Rule rule, Transmission one, Transmission other) {
    Transmission rarer = one.periodSlots() > other.periodSlots() ? one : other;
    Transmission oftener = one.periodSlots() > other.periodSlots() ? other : one;
    long slot =
        firstRepetition(
            subject,
            rarer,
            Math.max(one.slot(), other.slot()),
            candidate -> (candidate - oftener.slot()) % oftener.periodSlots() == 0);
    List<Link> links = new ArrayList<>();
    StringJoiner cause = new StringJoiner(", and ");
    if (rule == Rule.INTERFERENCE) {
      for (List<NodeId> ends :
          List.of(List.of(other.tx(), one.rx()), List.of(one.tx(), other.rx()))) {
        subject
            .topology()
            .link(ends.get(0), ends.get(1))
            .filter(link -> !links.contains(link))
            .ifPresent(
                link -> {
                  links.add(link);
                  cause.add(
                      "receiver %s also hears sender %s over %slink %s"
                          .formatted(
                              ends.get(1),
                              ends.get(0),
                              subject.topology().isUsable(link) ? "" : "the weak ",
                              link));
                });
      }
    } else {
      cause.add(
          rule == Rule.SINGLE_PATH ? "two paths claim one transmission" : doubleDuty(one, other));
    }
    return at(
        subject,
        rule,
        slot,
        List.of(one, other),
        links,
        name(one, slot) + " meets " + name(other, slot) + ": " + cause + ".");
  }

  /** A slot with its time, such as {@code slot 23 (142 ms)}. */
  static String time(NetworkConfig network, long slot) {
    return "slot " + slot + " (" + network.slotStartMs(slot) + " ms)";
  }

  private static String doubleDuty(Transmission one, Transmission other) {
    if (one.tx().equals(other.tx())) {
      return "node " + one.tx() + " would send twice at once";
    }
    if (one.rx().equals(other.rx())) {
      return "node " + one.rx() + " would receive twice at once";
    }
    return "node "
        + (one.tx().equals(other.rx()) ? one.tx() : one.rx())
        + " would send and receive at once";
  }

  private static long firstRepetition(
      Subject subject, Transmission sent, long from, LongPredicate wanted) {
    long first = from + Math.floorMod(sent.slot() - from, sent.periodSlots());
    for (long slot = first;
        slot < first + subject.problem().dataSuperframeSlots();
        slot += sent.periodSlots()) {
      if (wanted.test(slot)) {
        return slot;
      }
    }
    throw new IllegalStateException("A counterexample about " + sent + " shows in no slot");
  }

  private static String name(Transmission sent) {
    return name(sent, sent.slot());
  }

  private static String name(Transmission sent, long slot) {
    String owner =
        sent.stream().isEmpty()
            ? "no stream"
            : Spelling.quote(sent.stream())
                + (sent.pathLabel().isEmpty() ? "" : ", path " + sent.pathLabel());
    return sent.tx()
        + "->"
        + sent.rx()
        + " ("
        + owner
        + (slot == sent.slot() ? "" : ", repeated from slot " + sent.slot())
        + ")";
  }

  private static Violation at(
      Subject subject,
      Rule rule,
      long slot,
      List<Transmission> sent,
      List<Link> links,
      String what) {
    return new Violation(
        rule,
        sent.stream().map(Transmission::stream).filter(id -> !id.isEmpty()).distinct().toList(),
        OptionalLong.of(slot),
        sent.stream().flatMap(each -> Stream.of(each.tx(), each.rx())).distinct().toList(),
        links,
        "In " + time(subject.network(), slot) + ", " + what);
  }
}
