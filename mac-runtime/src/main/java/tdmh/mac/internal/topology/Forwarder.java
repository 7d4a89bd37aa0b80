package tdmh.mac.internal.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.UplinkCodec;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.mac.internal.wire.UplinkMessage;
import tdmh.mac.internal.wire.UplinkStatus;
import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;
import tdmh.support.Arithmetic;

/**
 * Fills the frames of a node's uplink turn with its own neighbour report and the items that it
 * forwards.
 */
public final class Forwarder {
  public static final int FAST_SENDS_PER_ITEM = 3;

  /** An unchanged report is renewed after this many turns, in case every copy was lost. */
  public static final int RENEWAL_TURNS = 32;

  /**
   * Weak neighbours turn up one at a time. So that they do not swamp the relays of a large network,
   * such news waits one turn after the last report for every so many addresses.
   */
  private static final int NODES_PER_WAITING_TURN = 32;

  private final int self;
  private final int framesPerTurn;
  private final boolean onlyChanges;
  private final UplinkCodec codec;
  private final NeighbourTable neighbours;
  private final SplittableRandom random;
  private final ForwardQueue queue;
  private final TurnLending lending;

  private UplinkItem.@Nullable Report ownReport;
  private int turnsSinceReport;
  private boolean skippedOwnReport;

  /** Whose an uplink turn is, as far as this node knows. */
  public enum Turn {
    OWN,
    /** Lent to this node. */
    BORROWED,
    /** Lent to another node, so its owner is silent. */
    LENT,
    ANOTHERS
  }

  public Forwarder(
      NetworkConfig network,
      UplinkCodec codec,
      int self,
      NeighbourTable neighbours,
      SplittableRandom random) {
    this.self = self;
    this.framesPerTurn = network.uplinkFrames();
    this.onlyChanges = network.protocol().profile() == ProtocolSettings.Profile.FAST;
    this.codec = codec;
    this.neighbours = neighbours;
    this.random = random;
    queue = new ForwardQueue(codec, onlyChanges ? FAST_SENDS_PER_ITEM : 1);
    lending = new TurnLending(codec.maxNodes(), self);
  }

  public void offer(UplinkItem item) {
    queue.offer(item);
  }

  public int queuedItems() {
    return queue.size();
  }

  /** Call once at the start of every turn. */
  public Turn startTurn(int owner) {
    return lending.start(owner);
  }

  /** Takes in a neighbour's turn, from one of its frames. */
  public void overheard(UplinkMessage message) {
    lending.note(message.node(), message.forwardee(), message.status());
  }

  /** The frames of a turn of this node: always one, so that its neighbours hear it. */
  public List<UplinkMessage> compose(Turn turn, long slot, int hop, int idleStreams) {
    int frameBytes =
        codec.maxItemBytes() - (onlyChanges ? UplinkStatus.extraBytes(idleStreams) : 0);
    List<List<UplinkItem>> frames = new ArrayList<>();
    int[] room = new int[framesPerTurn];
    for (int frame = 0; frame < framesPerTurn; frame++) {
      frames.add(new ArrayList<>());
      room[frame] = frameBytes;
    }
    UplinkItem.Report report = neighbours.report(slot);
    if (onlyChanges) {
      queueIfNew(report, hop);
    } else if (!yieldsToQueue(report)) {
      frames.get(0).add(report);
      room[0] -= codec.sizeOf(report);
    }
    int forwardee = chooseForwardee(hop);
    int unsentBytes = queue.unsentBytes();
    if (forwardee != self) {
      queue.fill(frames, room, forwardee, slot);
    }
    UplinkStatus status =
        onlyChanges && forwardee != self
            ? status(turn, report, forwardee, unsentBytes, idleStreams)
            : new UplinkStatus(0, 0, null, idleStreams);
    lending.note(self, forwardee, status);
    List<UplinkMessage> messages = new ArrayList<>();
    for (List<UplinkItem> items : frames) {
      if (messages.isEmpty() || !items.isEmpty()) {
        messages.add(new UplinkMessage(self, hop, forwardee, status, items));
      }
    }
    return messages;
  }

  private UplinkStatus status(
      Turn turn, UplinkItem.Report report, int forwardee, int unsentBefore, int idleStreams) {
    int turnBytes = framesPerTurn * codec.maxItemBytes();
    int unsent = queue.unsentBytes();
    int backlogTurns = (int) Math.min(UplinkStatus.MOST, Arithmetic.ceilDiv(unsent, turnBytes));
    int newShare =
        (int) Arithmetic.ceilDiv((long) UplinkStatus.MOST * (unsentBefore - unsent), turnBytes);
    UplinkStatus.Loan loan =
        unsent == 0 ? lending.loan(turn, report.strong(), forwardee, newShare) : null;
    return new UplinkStatus(backlogTurns, newShare, loan, idleStreams);
  }

  private int chooseForwardee(int hop) {
    List<Integer> closer = neighbours.closerThan(hop);
    if (onlyChanges) {
      queue.reclaim(closer);
    }
    List<Integer> best = lending.leastBusy(closer);
    if (best.isEmpty()) {
      return self;
    }
    OptionalInt owed = queue.repeatDueTo();
    return owed.isPresent() ? owed.getAsInt() : best.get(random.nextInt(best.size()));
  }

  private void queueIfNew(UplinkItem.Report report, int hop) {
    turnsSinceReport++;
    if (isDue(report, hop)) {
      ownReport = report;
      turnsSinceReport = 0;
      int mostBytes = codec.maxItemBytes() - UplinkStatus.extraBytes(UplinkStatus.ALL_STREAMS);
      queue.offer(codec.sizeOf(report) <= mostBytes ? report : report.withoutCounts());
    }
  }

  private boolean isDue(UplinkItem.Report report, int hop) {
    boolean isUrgent = neighbours.takeUrgentNews();
    if (ownReport == null) {
      // An incomplete report from the very first turn would be outdated before it had got far.
      return report.settled() || hop <= 1 || turnsSinceReport > 1;
    }
    return isUrgent
        || report.settled() != ownReport.settled()
        || !report.strong().equals(ownReport.strong())
        || turnsSinceReport
            >= (report.saysTheSameAs(ownReport)
                ? RENEWAL_TURNS
                : codec.maxNodes() / NODES_PER_WAITING_TURN);
  }

  /** Two of the largest reports do not share a frame, so they take turns. */
  private boolean yieldsToQueue(UplinkItem.Report report) {
    skippedOwnReport =
        !skippedOwnReport
            && framesPerTurn == 1
            && queue.headExceeds(codec.maxItemBytes() - codec.sizeOf(report));
    return skippedOwnReport;
  }
}
