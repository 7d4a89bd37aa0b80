package tdmh.mac;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.mac.internal.wire.ConfirmationMessage;
import tdmh.mac.internal.wire.UplinkItem;

/** The master's side of joining a secured network: it floods each node's challenge back. */
final class Confirmations {
  /** A flood may be lost, and a repeat costs only a downlink that would be empty. */
  private static final int FLOODS_PER_ANSWER = 8;

  /** The first schedule stops waiting for absent nodes after this many rounds without a new one. */
  private static final int QUIET_ROUNDS = 4;

  private final MacNetwork network;
  private final Map<Integer, Entry> entries = new LinkedHashMap<>();
  private final BitSet answered = new BitSet();
  private long lastNewcomerSlot;
  private boolean waitIsOver;

  private static final class Entry {
    final UplinkItem.Challenge challenge;
    int floods;

    Entry(UplinkItem.Challenge challenge) {
      this.challenge = challenge;
    }
  }

  Confirmations(MacNetwork network) {
    this.network = network;
    waitIsOver = !network.isSecured();
  }

  void accept(UplinkItem.Challenge challenge, long slot) {
    Entry known = entries.get(challenge.node());
    if (known == null) {
      lastNewcomerSlot = slot;
    }
    if (known == null || known.challenge.stamp() < challenge.stamp()) {
      entries.put(challenge.node(), new Entry(challenge));
    }
  }

  /**
   * Whether the first schedule must wait, because its packets would be lost at nodes that are not
   * confirmed yet.
   */
  boolean holdsFirstSchedule(long tile) {
    waitIsOver =
        waitIsOver
            || answered.cardinality() >= network.nodeCount() - 1
            || network.frameTiming().uplinkSlot(tile) - lastNewcomerSlot
                > (long) QUIET_ROUNDS * network.frameTiming().maxNodes();
    return !waitIsOver;
  }

  /** Whether some answer has never been flooded. */
  boolean hasNew() {
    return hasFewerFloodsThan(1);
  }

  boolean hasAny() {
    return hasFewerFloodsThan(FLOODS_PER_ANSWER);
  }

  /** The answers that have been flooded least. */
  ConfirmationMessage next() {
    List<Entry> due =
        entries.values().stream()
            .filter(entry -> entry.floods < FLOODS_PER_ANSWER)
            .sorted(Comparator.comparingInt(entry -> entry.floods))
            .limit(ConfirmationMessage.maxAnswers(network.frameTiming().codec()))
            .toList();
    for (Entry entry : due) {
      entry.floods++;
      answered.set(entry.challenge.node());
    }
    return new ConfirmationMessage(
        due.stream()
            .map(entry -> entry.challenge)
            .map(asked -> new ConfirmationMessage.Answer(asked.node(), asked.value()))
            .toList());
  }

  private boolean hasFewerFloodsThan(int floods) {
    return !entries.isEmpty() && entries.values().stream().anyMatch(entry -> entry.floods < floods);
  }
}
