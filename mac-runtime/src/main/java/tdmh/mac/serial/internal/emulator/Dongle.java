package tdmh.mac.serial.internal.emulator;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import tdmh.mac.serial.internal.line.FramePipe;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.spinel.Hdlc;
import tdmh.mac.serial.internal.spinel.Status;
import tdmh.models.NodeId;

/** An emulated radio with its serial line, and the things that can happen to it. Thread-safe. */
public final class Dongle {
  private static final int NOISE_BYTES = 200;

  private final Outlet outlet;
  private final LineSpeed speed;
  private final RealTimeExecutor executor;
  private final SplittableRandom random;
  private final EmulatedRcp rcp;
  private final double driftPpm;

  private final AtomicReference<@Nullable FramePipe> pipe = new AtomicReference<>();
  private boolean plugged;
  private boolean wasPlugged;

  // These belong to the executor's thread.
  private boolean frozen;
  private long inboundFreeNanos = System.nanoTime();
  private long outboundFreeNanos = System.nanoTime();

  Dongle(
      NodeId node,
      int serialNumber,
      Outlet outlet,
      Emulator.Settings settings,
      RealTimeExecutor executor,
      EmulatedMedium medium,
      SplittableRandom random) {
    this.outlet = outlet;
    this.speed = settings.speed();
    this.executor = executor;
    this.random = random;
    Oscillator clock = Oscillator.random(System.nanoTime(), settings.maxDriftPpm(), random);
    driftPpm = clock.driftPpm();
    rcp =
        new EmulatedRcp(
            node,
            serialNumber,
            settings.stampsFrameEnd(),
            clock,
            executor,
            medium,
            frame -> write(frame.toWire()));
    medium.place(node, rcp);
  }

  public String port() {
    return outlet.name();
  }

  public double driftPpm() {
    return driftPpm;
  }

  /** Makes the port appear, with a radio that has just booted. */
  public synchronized void plug() throws RadioFault {
    if (!plugged) {
      outlet.open(this::attach);
      restart(wasPlugged ? rcp::resetChip : rcp::boot, Status.RESET_POWER_ON);
      plugged = true;
      wasPlugged = true;
    }
  }

  /** Makes the port vanish. */
  public synchronized void unplug() {
    plugged = false;
    outlet.close();
    replacePipe(null);
    soon(rcp::switchOff);
  }

  /** Presses the reset button: the settings are lost and the clock starts again. */
  public void reset() {
    restart(rcp::resetChip, Status.RESET_EXTERNAL);
  }

  /** Hangs the firmware until the next reset or plugging in. The port stays. */
  public void freeze() {
    soon(
        () -> {
          frozen = true;
          rcp.switchOff();
        });
  }

  /** Puts random bytes on the line to the host. */
  public void noise() {
    soon(
        () -> {
          byte[] bytes = new byte[NOISE_BYTES];
          random.nextBytes(bytes);
          write(bytes);
        });
  }

  private void restart(IntConsumer how, int status) {
    soon(
        () -> {
          frozen = false;
          how.accept(status);
        });
  }

  private void soon(Runnable work) {
    executor.at(System.nanoTime(), work);
  }

  /** A second host takes the radio from the first. */
  private void attach(Line line) {
    replacePipe(new FramePipe(line, new Inbox()));
  }

  private void replacePipe(@Nullable FramePipe next) {
    FramePipe old = pipe.getAndSet(next);
    if (old != null) {
      old.close();
    }
  }

  private void write(byte[] wire) {
    outboundFreeNanos =
        Math.max(outboundFreeNanos, executor.nowNanos()) + speed.nanosFor(wire.length);
    executor.at(
        outboundFreeNanos,
        () -> Optional.ofNullable(pipe.get()).ifPresent(open -> open.send(() -> wire)));
  }

  /** The firmware gets a frame when its last byte would have crossed a real line. */
  private void read(byte[] bytes, Consumer<byte[]> firmware) {
    soon(
        () -> {
          inboundFreeNanos =
              Math.max(inboundFreeNanos, executor.nowNanos())
                  + speed.nanosFor(Hdlc.encode(bytes).length);
          if (!frozen) {
            executor.at(inboundFreeNanos, () -> firmware.accept(bytes));
          }
        });
  }

  private final class Inbox implements FramePipe.Receiver {
    @Override
    public void frame(byte[] payload) {
      read(payload, rcp::command);
    }

    @Override
    public void corrupt(byte[] bytes) {
      read(bytes, rcp::corrupt);
    }

    @Override
    public void ended(String reason) {
      // A radio does not notice that its host has gone.
    }
  }
}
