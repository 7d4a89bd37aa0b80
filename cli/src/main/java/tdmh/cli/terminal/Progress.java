package tdmh.cli.terminal;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that stays hidden for short work. Safe to update from any thread. */
public final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = 700_000_000;
  private static final int REDRAW_MS = 200;

  private final String task;
  private final long total;
  private final long startNanos = System.nanoTime();
  private boolean enabled;
  private @Nullable ProgressBar bar;

  Progress(String task, long total, boolean enabled) {
    this.task = task;
    this.total = total;
    this.enabled = enabled;
  }

  /** Shows {@code done} of the total, with a short note beside the bar. */
  public synchronized void update(long done, String note) {
    if (!enabled || System.nanoTime() - startNanos < QUIET_NANOS) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MS)
              .continuousUpdate()
              .hideEta()
              .clearDisplayOnFinish()
              .build();
    }
    bar.stepTo(Math.min(done, total)).setExtraMessage(note);
  }

  @Override
  public synchronized void close() {
    enabled = false;
    if (bar != null) {
      bar.close();
    }
  }
}
