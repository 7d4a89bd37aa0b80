package tdmh.mac.serial.internal.driver;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.support.Daemons;

/** Sets a failed radio up again, on its old line or a new one, for as long as that takes. */
final class Reconnection {
  private static final long RETRY_MS = 500;
  private static final Duration ENDING_TIME = Duration.ofSeconds(5);

  private final CompletableFuture<Rcp> result = new CompletableFuture<>();
  private final Thread thread;

  /** {@code faults} hears each new reason why the radio is still away. */
  Reconnection(SpinelLink failed, RadioSettings settings, Consumer<String> faults) {
    thread = Daemons.start("radio recovery", () -> run(failed, settings, faults));
  }

  /** The radio, if it is back. */
  Optional<Rcp> poll() {
    return result.isDone() ? Optional.of(result.join()) : Optional.empty();
  }

  void cancel() {
    if (result.cancel(false)) {
      thread.interrupt();
      Daemons.await(thread, ENDING_TIME);
    } else {
      result.join().close();
    }
  }

  private void run(SpinelLink failed, RadioSettings settings, Consumer<String> faults) {
    String told = "";
    for (boolean first = true; first || !result.isDone(); first = false) {
      try {
        if (!first) {
          Thread.sleep(RETRY_MS);
        }
        SpinelLink link = first ? failed : new SpinelLink(failed.connection(), failed.counters());
        Rcp rcp = Rcp.start(link, settings);
        if (!result.complete(rcp)) {
          rcp.close();
        }
        return;
      } catch (RadioFault fault) {
        String kind = fault.fault().replaceAll("\\d+", "");
        if (!first && !kind.equals(told) && !result.isDone()) {
          told = kind;
          faults.accept(fault.fault());
        }
      } catch (InterruptedException cancelled) {
        return;
      } catch (RuntimeException bug) {
        result.completeExceptionally(bug);
      }
    }
  }
}
