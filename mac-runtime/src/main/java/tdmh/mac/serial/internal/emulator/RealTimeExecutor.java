package tdmh.mac.serial.internal.emulator;

import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Runs tasks in the order of their host times. A task sees the time that it was due, however late
 * it runs, so a busy host delays an emulated radio's reports but does not move its frames.
 */
final class RealTimeExecutor {
  private record Task(long dueNanos, long order, Runnable work) implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(dueNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      Task that = (Task) other;
      return dueNanos == that.dueNanos
          ? Long.compare(order, that.order)
          : Long.signum(dueNanos - that.dueNanos);
    }
  }

  private final DelayQueue<Task> tasks = new DelayQueue<>();
  private final AtomicLong added = new AtomicLong();
  private long nowNanos;

  RealTimeExecutor(long startNanos) {
    nowNanos = startNanos;
  }

  /** When the running task was due. */
  long nowNanos() {
    return nowNanos;
  }

  /** May be called from any thread. */
  void at(long dueNanos, Runnable work) {
    tasks.add(new Task(dueNanos, added.getAndIncrement(), work));
  }

  /** Runs each task when it is due, until the thread is interrupted. */
  void runInRealTime() {
    try {
      while (true) {
        run(tasks.take());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** Runs the tasks of the next span without waiting for them. */
  void skip(long spanNanos) {
    long endNanos = nowNanos + spanNanos;
    for (Task task = tasks.peek(); task != null && task.dueNanos <= endNanos; task = tasks.peek()) {
      tasks.remove(task);
      run(task);
    }
    nowNanos = endNanos;
  }

  private void run(Task task) {
    nowNanos = task.dueNanos;
    task.work.run();
  }
}
