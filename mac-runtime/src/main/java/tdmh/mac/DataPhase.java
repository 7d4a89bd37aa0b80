package tdmh.mac;

import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.schedule.ScheduleImage;
import tdmh.mac.internal.schedule.SlotDuty;
import tdmh.mac.internal.schedule.SlotProgram;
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
  private long firstDataSlot;
  private long endSlot;
  private boolean taskStarted;
  private boolean awake;

  DataPhase(Membership member, StreamManager streams) {
    this.member = member;
    this.streams = streams;
    config = member.network.config();
  }

  DataPhase in(long tile) {
    long firstSlot = tile * config.slotsPerTile();
    firstDataSlot = firstSlot + config.controlSlotsInTile(tile);
    endSlot = firstSlot + config.slotsPerTile();
    ScheduleImage inForce = member.admission.isConfirmed() ? member.schedules.inForce(tile) : null;
    missedSchedule = inForce == null;
    ScheduleImage image = inForce == null ? ScheduleImage.EMPTY : inForce;
    if (image.version() != program.image().version()) {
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
    return this;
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
    if (frame.sender() != task.duty().peer()) {
      member.neighbours.heard(frame.sender(), frame.hop(), rssiDbm);
      return false;
    }
    DataMessage data = DataMessage.read(frame);
    if ((data.receiver() != member.self && !data.shared())
        || data.stream() != task.stream()
        || data.originSlot() != (int) task.originSlot()) {
      return false;
    }
    member.neighbours.heard(frame.sender(), frame.hop(), rssiDbm);
    task.fill(data.payload());
    if (task.duty().operation() == SlotDuty.Operation.DELIVER) {
      streams.deliver(task.stream(), packetId(task), data.payload());
    }
    return true;
  }

  @Override
  public long asn(int hop) {
    return member.frameTiming.dataAsn(Objects.requireNonNull(program.peek()).slot());
  }

  /** The task's action, or null if the node can sleep through the slot. */
  private @Nullable RadioAction perform(SlotProgram.Task task) {
    long slotNanos = member.frameTiming.slotNanos(task.slot());
    long frameNanos = slotNanos + member.frameTiming.frameOffsetNanos();
    return switch (task.duty().operation()) {
      case STORE, DELIVER -> task.isFilled() ? null : member.listenAt(frameNanos, channel(task));
      case FORWARD -> transmit(task, frameNanos);
      case TAKE, SEND -> {
        // The packet is taken as late as possible, so that it is fresh.
        awake = !awake && !task.isFilled();
        if (awake) {
          yield new RadioAction.Sleep(member.clock.toLocal(slotNanos));
        }
        takePacket(task);
        yield task.duty().operation() == SlotDuty.Operation.TAKE
            ? null
            : transmit(task, frameNanos);
      }
    };
  }

  /** An invalid schedule may put a hop in a control slot. Its copy is lost, and not put off. */
  private @Nullable RadioAction skip(SlotProgram.Task task) {
    SlotDuty.Operation operation = task.duty().operation();
    if (operation == SlotDuty.Operation.TAKE || operation == SlotDuty.Operation.SEND) {
      takePacket(task);
    }
    return null;
  }

  private void takePacket(SlotProgram.Task task) {
    if (!task.isFilled()) {
      task.fill(wouldBeCutOff(task) ? null : streams.takePacket(task.stream(), packetId(task)));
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
    byte[] payload = task.payload();
    member.collisions.sendDue(task.stream(), payload != null);
    if (payload == null) {
      return null;
    }
    DataMessage data =
        new DataMessage(
            task.duty().peer(),
            task.duty().shared(),
            task.stream(),
            (int) task.originSlot(),
            payload);
    return new RadioAction.Transmit(
        member.clock.toLocal(frameNanos),
        data.toFrame(member.codec(), member.hop(), member.self),
        channel(task));
  }

  private int channel(SlotProgram.Task task) {
    return config.channelAt(task.slot(), task.duty().channelOffset());
  }

  private PacketId packetId(SlotProgram.Task task) {
    return new PacketId(member.epoch, task.originSlot());
  }
}
