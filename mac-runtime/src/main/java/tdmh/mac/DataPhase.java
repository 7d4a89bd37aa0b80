package tdmh.mac;

import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.schedule.ScheduleImage;
import tdmh.mac.internal.schedule.SlotDuty;
import tdmh.mac.internal.schedule.SlotProgram;
import tdmh.mac.internal.time.Tile;
import tdmh.mac.internal.wire.DataMessage;
import tdmh.mac.internal.wire.Frame;
import tdmh.models.NetworkConfig;

/** A tile's data slots, run from this node's share of the schedule in force. */
final class DataPhase implements Phase {
  private final Membership member;
  private final StreamManager streams;
  private final NetworkConfig config;

  private SlotProgram program = new SlotProgram();
  private boolean missedSchedule;
  private long tileNanos;
  private long firstSlot;
  private long firstDataSlot;
  private long endSlot;
  private boolean taskStarted;
  private boolean awake;

  DataPhase(Membership member, StreamManager streams) {
    this.member = member;
    this.streams = streams;
    config = member.network.config();
  }

  @SuppressWarnings("ReferenceEquality") // It saves fetching the versions in almost every tile.
  DataPhase in(Tile tile) {
    tileNanos = tile.startNanos();
    firstSlot = tile.firstSlot();
    firstDataSlot = tile.firstDataSlot();
    endSlot = tile.endSlot();
    ScheduleImage inForce = member.isConfirmed() ? member.schedules.inForce(tile.number()) : null;
    missedSchedule = inForce == null;
    ScheduleImage image = inForce == null ? ScheduleImage.EMPTY : inForce;
    if (image != program.image() && image.version() != program.image().version()) {
      follow(image);
    }
    return this;
  }

  /** Whether the node has anything to do in this tile's data slots. */
  boolean hasTasks() {
    return program.peekBefore(endSlot) != null;
  }

  OptionalLong scheduleVersion() {
    return missedSchedule ? OptionalLong.empty() : OptionalLong.of(program.image().version());
  }

  int buffers() {
    return program.bufferCount();
  }

  @Override
  public @Nullable RadioAction next(long nowNanos) {
    if (taskStarted) {
      member.collisions.performed(Objects.requireNonNull(program.peek()));
      program.advance();
      taskStarted = false;
    }
    for (var task = program.peekBefore(endSlot); task != null; task = program.peekBefore(endSlot)) {
      RadioAction action = task.slot() < firstDataSlot ? skip(task) : perform(task);
      if (action != null) {
        taskStarted = !awake;
        return action;
      }
      program.advance();
    }
    return null;
  }

  @Override
  public boolean received(Frame frame, long startNanos, int rssiDbm) {
    SlotProgram.Task task = program.peek();
    if (task == null || frame.kind() != Frame.Kind.DATA || frame.sender() == member.self) {
      return false;
    }
    if (frame.sender() != task.peer()) {
      member.neighbours.heard(frame.sender(), frame.hop(), rssiDbm);
      return false;
    }
    if (!DataMessage.brings(frame, member.self, task.stream(), task.originSlot())) {
      return false;
    }
    member.neighbours.heard(frame.sender(), frame.hop(), rssiDbm);
    task.fill(frame.bytes());
    if (task.operation() == SlotDuty.Operation.DELIVER) {
      streams.deliver(task.stream(), packetId(task), DataMessage.payload(frame));
    }
    return true;
  }

  @Override
  public long asn(int hop) {
    return member.frameTiming.dataAsn(Objects.requireNonNull(program.peek()).slot());
  }

  private void follow(ScheduleImage image) {
    program =
        new SlotProgram(
            image,
            member.self,
            member.network.gateways(),
            config.slotsPerTile(),
            firstSlot,
            program);
    member.collisions.follow(image);
    streams.follow(image);
  }

  /** The task's action, or null if the node can sleep through the slot. */
  private @Nullable RadioAction perform(SlotProgram.Task task) {
    long slotNanos = tileNanos + (task.slot() - firstSlot) * member.frameTiming.slotLengthNanos();
    long frameNanos = slotNanos + member.frameTiming.frameOffsetNanos();
    return switch (task.operation()) {
      case STORE, DELIVER -> task.isFilled() ? null : member.listenAt(frameNanos, channel(task));
      case FORWARD -> transmit(task, frameNanos);
      case TAKE, SEND -> {
        // The packet is taken as late as possible, so that it is fresh.
        awake = !awake && !task.isFilled();
        if (awake) {
          yield new RadioAction.Sleep(member.clock.toLocal(slotNanos));
        }
        takePacket(task);
        yield task.operation() == SlotDuty.Operation.TAKE ? null : transmit(task, frameNanos);
      }
    };
  }

  /** An invalid schedule may put a hop in a control slot. Its copy is lost, and not put off. */
  private @Nullable RadioAction skip(SlotProgram.Task task) {
    SlotDuty.Operation operation = task.operation();
    if (operation == SlotDuty.Operation.TAKE || operation == SlotDuty.Operation.SEND) {
      takePacket(task);
    }
    return null;
  }

  private void takePacket(SlotProgram.Task task) {
    if (!task.isFilled()) {
      byte[] payload =
          wouldBeCutOff(task) ? null : streams.takePacket(task.stream(), packetId(task));
      task.fill(
          payload == null ? null : DataMessage.packet(task.stream(), task.originSlot(), payload));
    }
  }

  /** Whether the next schedule would move the stream while this packet was on its way. */
  private boolean wouldBeCutOff(SlotProgram.Task task) {
    ScheduleImage next = member.schedules.held();
    return next.version() > program.image().version()
        && task.finalSlot() >= member.schedules.activationTile() * config.slotsPerTile()
        && !next.agreesWith(program.image(), task.stream());
  }

  private @Nullable RadioAction transmit(SlotProgram.Task task, long frameNanos) {
    byte[] packet = task.packet();
    member.collisions.sendDue(task.stream(), packet != null);
    if (packet == null) {
      return null;
    }
    byte[] frame =
        DataMessage.toFrame(
            packet, member.codec(), member.hop(), member.self, task.peer(), task.shared());
    return new RadioAction.Transmit(member.clock.toLocal(frameNanos), frame, channel(task));
  }

  private int channel(SlotProgram.Task task) {
    return config.channelAt(task.slot(), task.channelOffset());
  }

  private PacketId packetId(SlotProgram.Task task) {
    return new PacketId(member.epoch, task.originSlot());
  }
}
