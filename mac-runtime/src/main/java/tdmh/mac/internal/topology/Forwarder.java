package tdmh.mac.internal.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.UplinkCodec;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.mac.internal.wire.UplinkMessage;
import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;

/**
 * Fills the frames of a node's uplink turn with its own neighbour report and the items that it
 * forwards.
 */
public final class Forwarder {
  public static final int FAST_SENDS_PER_ITEM = 3;

  /** An unchanged report is renewed after this many turns, in case every copy was lost. */
  public static final int RENEWAL_TURNS = 32;

  private final int self;
  private final int framesPerTurn;
  private final boolean onlyChanges;
  private final UplinkCodec codec;
  private final NeighbourTable neighbours;
  private final SplittableRandom random;
  private final ForwardQueue queue;

  private UplinkItem.@Nullable Report ownReport;
  private int turnsSinceReport;
  private boolean skippedOwnReport;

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
  }

  public void offer(UplinkItem item) {
    queue.offer(item);
  }

  public int queuedItems() {
    return queue.size();
  }

  /** The frames of this node's turn: always one, so that its neighbours hear it. */
  public List<UplinkMessage> compose(long slot, int hop) {

    List<List<UplinkItem>> frames = new ArrayList<>();
    int[] room = new int[framesPerTurn];
    for (int frame = 0; frame < framesPerTurn; frame++) {
      frames.add(new ArrayList<>());
      room[frame] = codec.maxItemBytes();
    }
    UplinkItem.Report report = neighbours.report(self, slot);
    if (onlyChanges) {
      queueIfNew(report);
    } else if (!yieldsToQueue(report)) {
      frames.get(0).add(report);
      room[0] -= codec.sizeOf(report);
    }
    int forwardee = chooseForwardee(hop);
    if (forwardee != self) {
      queue.fill(frames, room, forwardee, slot);
    }
    return IntStream.range(0, framesPerTurn)
        .filter(frame -> frame == 0 || !frames.get(frame).isEmpty())
        .mapToObj(frame -> new UplinkMessage(self, hop, forwardee, frames.get(frame)))
        .toList();
  }

  private int chooseForwardee(int hop) {
    List<Integer> closer = neighbours.closerThan(hop);
    if (onlyChanges) {
      queue.reclaim(closer);
    }
    return closer.isEmpty()
        ? self
        : queue.repeatDueTo().orElseGet(() -> closer.get(random.nextInt(closer.size())));
  }

  private void queueIfNew(UplinkItem.Report report) {
    if (ownReport == null
        || !report.saysTheSameAs(ownReport)
        || ++turnsSinceReport >= RENEWAL_TURNS) {
      ownReport = report;
      turnsSinceReport = 0;
      queue.offer(report);
    }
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
