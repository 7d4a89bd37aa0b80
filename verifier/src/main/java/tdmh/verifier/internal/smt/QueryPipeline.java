package tdmh.verifier.internal.smt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * Has Z3 answer the queries of one proof, on several threads, while the caller writes the next
 * ones.
 *
 * <p>Workers only say whether a query has a counterexample. One more context lists the
 * counterexamples, query by query in order, so the violations do not depend on timing or on the
 * number of processors.
 */
public final class QueryPipeline implements AutoCloseable {
  /** A context costs a few milliseconds and megabytes, which a small proof would not win back. */
  private static final int QUERIES_PER_NEW_WORKER = 32;

  private static final int MOST_WORKERS = 4;
  private static final int MOST_PENDING = 32;

  private final long startNanos = System.nanoTime();
  private final Duration timeLimit;
  private final ViolationCollector found;
  private final List<Z3Worker> workers = new ArrayList<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private @Nullable Z3Worker lister;
  private int queries;

  private record Pending(
      Query query, Query.ModelReader reader, Future<Boolean> hasCounterexample) {}

  public QueryPipeline(Duration timeLimit, ViolationCollector found) {
    this.timeLimit = timeLimit;
    this.found = found;
    workers.add(new Z3Worker());
  }

  /**
   * Finds every counterexample to the encoding's rules. Returns false if time ran out first, or the
   * thread was interrupted.
   */
  public boolean decide(RuleEncoding encoding) {
    try {
      remainingNanos();
      encoding.forEachQuery(this::submit);
      while (!pending.isEmpty()) {
        finishOldest();
      }
      return true;
    } catch (UndecidedException stopped) {
      pending.clear();
      return false;
    }
  }

  @Override
  public void close() {
    workers.forEach(Z3Worker::close);
    if (lister != null) {
      lister.close();
    }
  }

  private void submit(Query query, Query.ModelReader reader) {
    remainingNanos();
    if (++queries % QUERIES_PER_NEW_WORKER == 0
        && workers.size() < Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors())) {
      workers.add(new Z3Worker());
    }
    pending.add(
        new Pending(
            query,
            reader,
            workers.get(queries % workers.size()).submit(z3 -> z3.hasCounterexample(query))));
    if (pending.size() > MOST_PENDING) {
      finishOldest();
    }
  }

  private void finishOldest() {
    Pending oldest = pending.remove();
    if (await(oldest.hasCounterexample())) {
      lister = lister == null ? new Z3Worker() : lister;
      await(
          lister.submit(
              z3 -> {
                oldest
                    .query()
                    .forEachExact(
                        oldest.reader(),
                        (query, reader) -> z3.enumerateModels(query, reader, found));
                return true;
              }));
    }
  }

  private boolean await(Future<Boolean> answer) {
    try {
      return answer.get(remainingNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UndecidedException();
    } catch (TimeoutException e) {
      throw new UndecidedException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  private long remainingNanos() {
    long nanos = timeLimit.toNanos() - (System.nanoTime() - startNanos);
    if (nanos <= 0 || Thread.currentThread().isInterrupted()) {
      throw new UndecidedException();
    }
    return nanos;
  }
}
