package tdmh.mac;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.Tile;
import tdmh.mac.internal.topology.Forwarder;
import tdmh.mac.internal.topology.RoundRobin;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.UplinkCodec;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.mac.internal.wire.UplinkMessage;
import tdmh.mac.internal.wire.UplinkStatus;
import tdmh.models.NetworkConfig;

/**
 * An uplink slot of topology collection: the node whose turn it is broadcasts, and all others
 * listen.
 *
 * <p>Turns go round robin, so uplink frames do not collide. A frame names one neighbour of lower
 * hop count, the forwardee, which passes its reports and requests on in its own turn. Every other
 * listener learns that the link exists. Without loss or queueing, a report takes at most one round
 * for each hop to the master. See Terraneo et al., "TDMH-MAC: Real-time and multi-hop in the same
 * wireless MAC", RTSS 2018, section IV.
 */
final class UplinkPhase implements Phase {
  /** A request is repeated after one round for each hop, and this many for the answer. */
  private static final int ANSWER_ROUNDS = 4;

  private static final int NOBODY = -1;

  private final Membership member;
  private final StreamManager streams;
  private final @Nullable Master master;
  private final UplinkCodec codec;
  private final RoundRobin roundRobin;
  private final Forwarder forwarder;
  private final DelayExchange delay;
  private final int framesPerTurn;

  private long tile;
  private long slot;
  private int owner;
  private Forwarder.Turn turn = Forwarder.Turn.ANOTHERS;
  private int channel;
  private int index;

  /** The place in the turn of the last action's frame. The reply about delay has the last place. */
  private int position;

  private int heardFrom;
  private List<UplinkMessage> outgoing = List.of();

  UplinkPhase(
      Membership member, StreamManager streams, @Nullable Master master, SplittableRandom random) {
    this.member = member;
    this.streams = streams;
    this.master = master;
    NetworkConfig config = member.network.config();
    codec = new UplinkCodec(member.codec(), config.protocol());
    roundRobin = new RoundRobin(config, member.frameTiming.maxNodes());
    forwarder = new Forwarder(config, codec, member.self, member.neighbours, random);
    framesPerTurn = config.uplinkFrames();
    delay = new DelayExchange(member);
  }

  UplinkPhase in(Tile uplinkTile) {
    tile = uplinkTile.number();
    slot = uplinkTile.uplinkSlot();
    owner = slot < 0 ? -1 : roundRobin.owner(slot, member.highestAddress());
    channel = roundRobin.channel(Math.max(0, slot), member.highestAddress());
    index = 0;
    heardFrom = NOBODY;
    turn = hasOwner() ? forwarder.startTurn(owner) : Forwarder.Turn.ANOTHERS;
    if (isSpeaking()) {
      composeTurn();
    }
    return this;
  }

  int queuedItems() {
    return forwarder.queuedItems();
  }

  @Override
  public @Nullable RadioAction next(long nowNanos) {
    position = index;
    if (isSpeaking() && index < outgoing.size()) {
      byte[] frame = codec.toFrame(outgoing.get(index));
      return new RadioAction.Transmit(member.clock.toLocal(frameNanos(index++)), frame, channel);
    }
    if (!isSpeaking() && index < framesPerTurn) {
      return member.listenAt(frameNanos(index++), channel);
    }
    position = framesPerTurn;
    RadioAction last = delay.next();
    if (last == null && hasOwner()) {
      endTurn();
      if (master != null) {
        master.accept(member.neighbours.report(slot));
        ask(master::accept);
        master.uplinkEnded(slot);
      }
    }
    return last;
  }

  @Override
  public boolean received(Frame frame, long startNanos, int rssiDbm) {
    if (isSpeaking()) {
      return delay.received(frame, startNanos);
    }
    int sender = frame.sender();
    if (frame.kind() != Frame.Kind.UPLINK || sender == 0 || sender == member.self) {
      return false;
    }
    UplinkMessage head = codec.readHead(frame);
    boolean mustForward = head.forwardee() == member.self;
    if (master != null) {
      codec.read(frame, slot).items().forEach(item -> toMaster(master, item));
    } else if (mustForward) {
      codec.read(frame, slot).items().forEach(forwarder::offer);
    }
    if (mustForward && index == 1) {
      delay.reply(startNanos, channel);
    }
    member.neighbours.heard(sender, frame.hop(), rssiDbm);
    if (heardFrom != sender) {
      heardFrom = sender;
      forwarder.overheard(head);
      member.blameLossesFrom(sender, head.status().idleStreams());
    }
    return true;
  }

  @Override
  public long asn(int hop) {
    return member.frameTiming.controlAsn(tile, position);
  }

  private void toMaster(Master own, UplinkItem item) {
    if (item instanceof UplinkItem.Challenge challenge) {
      member.confirmations.accept(challenge, slot);
    } else {
      own.accept(item);
    }
  }

  private void composeTurn() {
    member.reviewHop();
    ask(forwarder::offer);
    int idleStreams =
        member.schedules.inForce(tile) == null
            ? UplinkStatus.ALL_STREAMS
            : member.collisions.idleStreams();
    outgoing = forwarder.compose(turn, slot, member.hop(), idleStreams);
    delay.request(member.clock.toLocal(frameNanos(0)), outgoing.get(0).forwardee(), channel);
  }

  private boolean hasOwner() {
    return owner > 0 && owner < member.frameTiming.maxNodes();
  }

  private boolean isSpeaking() {
    return turn == Forwarder.Turn.OWN || turn == Forwarder.Turn.BORROWED;
  }

  /** A turn that was lent says nothing about its owner's link. */
  private void endTurn() {
    if (heardFrom == owner) {
      member.neighbours.turnEnded(owner, true);
    } else if (heardFrom == NOBODY && turn == Forwarder.Turn.ANOTHERS) {
      member.neighbours.turnEnded(owner, false);
      member.collisions.senderMissed(owner);
    }
  }

  private void ask(Consumer<UplinkItem> towardsMaster) {
    member.admission.challenge(slot, member.hop(), towardsMaster);
    if (member.schedules.inForce(tile) == null) {
      towardsMaster.accept(new UplinkItem.Resend(slot));
    }
    long retrySlots = (long) (member.hop() + ANSWER_ROUNDS) * roundRobin.turns();
    // A schedule that is still on its way may hold the answers.
    if (member.schedules.isCurrent()) {
      streams.requests(member.schedules.held(), slot, retrySlots).forEach(towardsMaster);
    }
  }

  private long frameNanos(int frame) {
    return member.frameTiming.uplinkFrameNanos(tile, frame);
  }
}
