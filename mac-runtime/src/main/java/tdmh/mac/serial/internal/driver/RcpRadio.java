package tdmh.mac.serial.internal.driver;

import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tdmh.mac.Radio;
import tdmh.mac.RadioAction;
import tdmh.mac.Reception;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.models.RadioTiming;

/**
 * Carries out a node's actions on a radio co-processor, from one thread. While the radio is away,
 * its time runs on by the host's clock and nothing is sent or heard, so to the node a reset looks
 * like a few lost frames. Slot times come from receive timestamps; the host's clock only decides
 * when to issue commands.
 */
public final class RcpRadio implements Radio, AutoCloseable {
  /** How often a wait looks for a request to stop, or for a radio that has come back. */
  private static final long POLL_NANOS = 50_000_000;

  /**
   * A frame is handed over this long before its lead time, where the node knows it by then. Sooner
   * would gain little, and a firmware's software timer is the less exact the longer it runs.
   */
  private static final long HANDOVER_NANOS = 25_000_000;

  private static final long REPLY_GRACE_NANOS = 100_000_000;

  private final RadioSettings settings;
  private final long leadNanos;
  private final long reportedNanos;
  private final Consumer<String> log;
  private final BooleanSupplier stopRequested;
  private final Counters counters = new Counters();

  private Rcp rcp;
  private @Nullable Reconnection reconnection;

  /** Added to the radio's clock, which restarts at each reset, to give the node's time. */
  private long shiftNanos;

  private long latestNanos = Long.MIN_VALUE;

  /**
   * Sets the radio up, or throws an {@link tdmh.models.InputException} that says why it cannot.
   *
   * @param log is told of faults and recoveries, from any thread
   * @param stopRequested cuts an action short
   */
  public RcpRadio(
      Connection connection,
      RadioSettings settings,
      RadioTiming timing,
      Consumer<String> log,
      BooleanSupplier stopRequested) {
    this.settings = settings;
    this.log = log;
    this.stopRequested = stopRequested;
    leadNanos = timing.leadUs() * 1_000L;
    reportedNanos = (RadioTiming.LONGEST_FRAME_US + (long) timing.reportUs()) * 1_000;
    try {
      rcp = Rcp.start(new SpinelLink(connection, counters), settings);
    } catch (RadioFault fault) {
      throw fault.at(connection.name());
    }
  }

  public Firmware firmware() {
    return rcp.firmware();
  }

  public Counters counters() {
    return counters;
  }

  /** False from a fault until the radio has been set up again. */
  public boolean isPresent() {
    return reconnection == null;
  }

  /** The radio's time. It never goes back, and does not jump at a reset. */
  @Override
  public long nowNanos() {
    latestNanos = Math.max(latestNanos, rcp.clock().toRadio(System.nanoTime()) + shiftNanos);
    return latestNanos;
  }

  @Override
  public Optional<Reception> perform(RadioAction action) {
    if (action instanceof RadioAction.Listen listen) {
      return listen(listen);
    }
    if (action instanceof RadioAction.Transmit transmit) {
      transmit(transmit);
    } else if (action instanceof RadioAction.Sleep sleep) {
      waitUntil(sleep.untilNanos(), () -> false);
    }
    return Optional.empty();
  }

  /** Switches the radio off. */
  @Override
  public void close() {
    if (reconnection == null) {
      rcp.close();
    } else {
      reconnection.cancel();
    }
  }

  private Optional<Reception> listen(RadioAction.Listen listen) {
    if (reconnection == null) {
      rcp.tune(listen.channel());
    }
    waitUntil(listen.endNanos() + reportedNanos, () -> firstNotPassed(listen) != null);
    Reception first = firstNotPassed(listen);
    if (first == null || first.startNanos() + shiftNanos > listen.endNanos()) {
      return Optional.empty();
    }
    rcp.receptions().remove();
    return Optional.of(
        new Reception(first.frame(), first.startNanos() + shiftNanos, first.rssiDbm()));
  }

  /** Drops the frames that fell before or between the windows. A later one waits for its action. */
  private @Nullable Reception firstNotPassed(RadioAction.Listen listen) {
    Deque<Reception> queue = rcp.receptions();
    for (Reception first = queue.peek(); first != null; first = queue.peek()) {
      long startNanos = first.startNanos() + shiftNanos;
      if (listen.accepts(startNanos) || startNanos > listen.endNanos()) {
        return first;
      }
      queue.remove();
    }
    return null;
  }

  private void transmit(RadioAction.Transmit transmit) {
    waitUntil(transmit.atNanos() - leadNanos - HANDOVER_NANOS, () -> false);
    if (reconnection != null || stopRequested.getAsBoolean()) {
      return;
    }
    long startNanos = transmit.atNanos() - shiftNanos;
    try {
      rcp.transmit(
          transmit.frame(),
          transmit.channel(),
          startNanos,
          startNanos + reportedNanos + REPLY_GRACE_NANOS);
    } catch (RadioFault fault) {
      recover(fault);
    }
  }

  /** What has arrived is dealt with even if the time has passed: the host may have been held up. */
  private void waitUntil(long nanos, BooleanSupplier done) {
    long calledNanos = nowNanos();
    while (!done.getAsBoolean() && !stopRequested.getAsBoolean()) {
      long leftNanos = nanos - nowNanos();
      boolean served = serve(Math.min(leftNanos, POLL_NANOS));
      boolean flooded = nowNanos() - Math.max(nanos, calledNanos) > POLL_NANOS;
      if (leftNanos <= 0 && (!served || flooded)) {
        return;
      }
    }
  }

  private boolean serve(long timeoutNanos) {
    if (reconnection != null) {
      LockSupport.parkNanos(timeoutNanos);
      reconnection.poll().ifPresent(this::resume);
      return false;
    }
    try {
      return rcp.serve(System.nanoTime() + timeoutNanos);
    } catch (RadioFault fault) {
      recover(fault);
      return false;
    }
  }

  private void recover(RadioFault fault) {
    // Ctrl-C ends a spawned radio too, which is no news.
    if (!stopRequested.getAsBoolean()) {
      log.accept(fault.fault() + " Setting the radio up again.");
    }
    reconnection =
        new Reconnection(rcp.link(), settings, reason -> log.accept(reason + " Still trying."));
  }

  private void resume(Rcp restarted) {
    long hostNanos = System.nanoTime();
    shiftNanos += rcp.clock().toRadio(hostNanos) - restarted.clock().toRadio(hostNanos);
    rcp = restarted;
    reconnection = null;
    counters.add(Counters.Event.RECOVERED);
    log.accept("The radio is back.");
  }
}
