package tdmh.cli.schedule;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.terminal.Progress;
import tdmh.cli.terminal.Terminal;
import tdmh.models.SolveMonitor;
import tdmh.models.SolveOptions;
import tdmh.support.input.Numbers;

/** Shows a search's progress, and passes Ctrl-C on to it. */
final class SearchProgressMonitor implements SolveMonitor, AutoCloseable {
  private static final long REFRESH_NANOS = 100_000_000;

  private final long startNanos = System.nanoTime();
  private final Interruption interruption;
  private final Progress progress;
  private volatile String note = "";
  private volatile long refreshedNanos = startNanos;

  SearchProgressMonitor(
      String task, SolveOptions options, Terminal terminal, Interruption interruption) {
    this.interruption = interruption;
    progress =
        terminal.progress(
            task,
            Math.max(
                1,
                options.timeLimit().map(Duration::toMillis).orElse(options.workLimit().orElse(0))));
  }

  @Override
  public void onProgress(int streamsAdmitted, BigDecimal weightAdmitted, BigDecimal weightBound) {
    note = "admitted " + Numbers.plain(weightAdmitted) + ", bound " + Numbers.plain(weightBound);
  }

  @Override
  public boolean shouldStop() {
    long now = System.nanoTime();
    if (now - refreshedNanos > REFRESH_NANOS) {
      refreshedNanos = now;
      progress.update(TimeUnit.NANOSECONDS.toMillis(now - startNanos), note);
    }
    return interruption.isRequested();
  }

  @Override
  public void close() {
    progress.close();
  }
}
