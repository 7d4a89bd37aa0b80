package tdmh.verifier.internal.smt;

import com.microsoft.z3.Native;
import java.util.List;
import java.util.Optional;
import tdmh.models.EngineUnavailableException;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * One Z3 context, for one thread. It uses the binding's lowest layer, because the objects of the
 * upper one give their native memory back only when Java happens to collect them.
 */
public final class Z3Session implements AutoCloseable {
  /** Z3's truth values, which are also its answers: satisfiable, unsatisfiable. */
  private static final int TRUE = 1;

  private static final int FALSE = -1;

  /** Java explains a failed class initialiser only the first time, so that failure is kept. */
  private static final Optional<LinkageError> LOAD_FAILURE = tryLoad();

  private final long context;

  Z3Session() {
    requireLoaded();
    long config = Native.mkConfig();
    context = Native.mkContextRc(config);
    Native.delConfig(config);
    // Without this handler Z3 ends the process on an error; with it the binding throws.
    Native.setInternalErrorHandler(context);
  }

  /** Loads the library and has the system read the parts of it that every proof needs. */
  public static void warmUp() {
    Query query = new Query();
    query.require(query.choose("$row", List.of(0, 1)).satisfies(row -> "(< 0 " + row + ")"));
    try (Z3Session session = new Z3Session()) {
      session.enumerateModels(query, (model, found) -> "true", new ViolationCollector());
    }
  }

  public static String version() {
    requireLoaded();
    return Native.getFullVersion().replaceFirst(".*?(\\d+\\.\\d+\\.\\d+).*", "$1");
  }

  private static Optional<LinkageError> tryLoad() {
    try {
      Native.getFullVersion();
      return Optional.empty();
    } catch (LinkageError failure) {
      return Optional.of(failure);
    }
  }

  private static void requireLoaded() {
    if (LOAD_FAILURE.isPresent()) {
      throw new EngineUnavailableException("Z3", LOAD_FAILURE.get());
    }
  }

  /**
   * Ends the search that is running, if there is one. Unlike the other methods, any thread may call
   * it.
   */
  void interrupt() {
    Native.interrupt(context);
  }

  @Override
  public void close() {
    Native.delContext(context);
  }

  boolean hasCounterexample(Query query) {
    long solver = newSolver();
    try {
      return ask(solver, query);
    } finally {
      Native.solverDecRef(context, solver);
    }
  }

  /**
   * Reports every counterexample by model enumeration: each model is excluded by a blocking clause.
   */
  void enumerateModels(Query query, Query.ModelReader reader, ViolationCollector found) {
    long solver = newSolver();
    try {
      if (!ask(solver, query)) {
        return;
      }
      query
          .explanation()
          .ifPresent(term -> Native.solverFromString(context, solver, "(assert " + term + ")"));
      while (isSatisfiable(solver)) {
        long model = Native.solverGetModel(context, solver);
        Native.modelIncRef(context, model);
        String reported = reader.report(unknown -> holds(model, unknown), found);
        Native.modelDecRef(context, model);
        Native.solverFromString(context, solver, "(assert (not " + reported + "))");
      }
    } finally {
      Native.solverDecRef(context, solver);
    }
  }

  private long newSolver() {
    // QF_FD is Z3's incremental SAT engine, with none of the costly set-up of its other solvers.
    long solver = Native.mkSolverForLogic(context, Native.mkStringSymbol(context, "QF_FD"));
    Native.solverIncRef(context, solver);
    long params = Native.mkParams(context);
    Native.paramsIncRef(context, params);
    // Z3 would otherwise take Ctrl-C away from the program while it searches.
    Native.paramsSetBool(context, params, Native.mkStringSymbol(context, "ctrl_c"), false);
    Native.solverSetParams(context, solver, params);
    Native.paramsDecRef(context, params);
    return solver;
  }

  private boolean ask(long solver, Query query) {
    Native.solverFromString(context, solver, query.text() + "(assert $counterexample)");
    return isSatisfiable(solver);
  }

  private boolean isSatisfiable(long solver) {
    int answer = Thread.currentThread().isInterrupted() ? 0 : Native.solverCheck(context, solver);
    if (answer != TRUE && answer != FALSE) {
      throw new UndecidedException();
    }
    return answer == TRUE;
  }

  /** Z3 keeps the result of a call alive only until the next call that returns an object. */
  private boolean holds(long model, String unknown) {
    long constant =
        Native.mkConst(
            context, Native.mkStringSymbol(context, unknown), Native.mkBoolSort(context));
    Native.incRef(context, constant);
    Native.LongPtr value = new Native.LongPtr();
    boolean evaluated = Native.modelEval(context, model, constant, true, value);
    Native.decRef(context, constant);
    if (!evaluated) {
      throw new IllegalStateException("Z3 has no value for " + unknown);
    }
    return Native.getBoolValue(context, value.value) == TRUE;
  }
}
