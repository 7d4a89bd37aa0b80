package tdmh.verifier;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.SlotTable;
import tdmh.support.Daemons;
import tdmh.support.Limits;
import tdmh.support.input.Require;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.smt.CertificateHeader;
import tdmh.verifier.internal.smt.FullCertificate;
import tdmh.verifier.internal.smt.NarrowedCertificate;
import tdmh.verifier.internal.smt.QueryPipeline;
import tdmh.verifier.internal.smt.RuleEncoding;
import tdmh.verifier.internal.smt.RuleEncodings;
import tdmh.verifier.internal.smt.SymbolTable;
import tdmh.verifier.internal.smt.Z3Session;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * Proves a schedule by having the SMT solver Z3 search for a counterexample to each rule, over all
 * time. A rule is proved only if all its queries are unsatisfiable. A schedule's repetitions are
 * never written out, so the work grows with its hops rather than with the length of the data
 * superframe.
 *
 * <p>Rules 1 to 7 are from Terraneo, Polidori, Leva and Fornaciari, "TDMH-MAC: Real-time and
 * multi-hop in the same wireless MAC", RTSS 2018.
 *
 * <p>A proof whose thread is interrupted stops with the verdict {@link Verdict#UNKNOWN}, and the
 * thread keeps its interrupt flag.
 *
 * <p>Immutable and thread-safe. Methods that need Z3 throw {@link
 * tdmh.models.EngineUnavailableException} if it does not load.
 */
public final class Prover {
  private static final Duration NO_LIMIT = Duration.ofDays(36_500);
  private static final AtomicBoolean PRELOADING = new AtomicBoolean();

  private final Duration timeLimit;
  private final int failedLinks;
  private final int failedRelays;
  private final CertificateForm form;

  /** A prover with no time limit that does not ask about survival. */
  public Prover() {
    this(NO_LIMIT, 0, 0, CertificateForm.NARROWED);
  }

  private Prover(Duration timeLimit, int failedLinks, int failedRelays, CertificateForm form) {
    this.form = form;
    this.timeLimit = timeLimit;
    this.failedLinks = failedLinks;
    this.failedRelays = failedRelays;
  }

  /**
   * Starts loading Z3 on a thread of its own, so that a later proof starts at once. A failure to
   * load comes up again, and is thrown, in that proof.
   */
  public static void preload() {
    if (PRELOADING.getAndSet(true)) {
      return;
    }
    // Exiting would tear the native library down under the thread that is still inside it.
    CompletableFuture<Boolean> done =
        CompletableFuture.runAsync(Z3Session::warmUp, work -> Daemons.start("load-z3", work))
            .handle((loaded, failure) -> true);
    Runtime.getRuntime().addShutdownHook(new Thread(done::join, "await-z3"));
  }

  /** Z3's version, such as {@code 4.14.1}. */
  public static String z3Version() {
    return Z3Session.version();
  }

  /** Gives up after this long, with the verdict {@link Verdict#UNKNOWN}. */
  public Prover withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new InputException("The time limit is negative.", "Use a positive time, or set none.");
    }
    return new Prover(
        limit.compareTo(NO_LIMIT) < 0 ? limit : NO_LIMIT, failedLinks, failedRelays, form);
  }

  /**
   * Also proves that each scheduled stream arrives after any {@code links} links fail, and,
   * separately, after any {@code nodes} of its relays fail. Zero asks for nothing.
   */
  public Prover withSurvival(int links, int nodes) {
    return new Prover(
        timeLimit,
        Require.between("The number of failed links", links, 0, Limits.MAX_LINKS),
        Require.between("The number of failed nodes", nodes, 0, Limits.MAX_NODES),
        form);
  }

  /** Chooses what {@link #writeCertificate} writes. The default is the narrowed form. */
  public Prover withCertificateForm(CertificateForm chosen) {
    return new Prover(timeLimit, failedLinks, failedRelays, chosen);
  }

  public Proof prove(Problem problem, Schedule schedule) {
    return prove(ScheduleUnderCheck.of(problem, schedule));
  }

  /**
   * Proves the table's reading with the least latency.
   *
   * @throws InputException if a slot lies beyond the data superframe
   */
  public Proof prove(Problem problem, SlotTable table) {
    return prove(ScheduleUnderCheck.of(problem, table));
  }

  /** The paths that {@link #prove} reads in a slot table, for the streams that the problem has. */
  public static Schedule readingOf(Problem problem, SlotTable table) {
    return Schedule.of(
        ScheduleUnderCheck.of(problem, table).streams().stream()
            .map(RoutedStream::scheduled)
            .toList(),
        List.of());
  }

  private Proof prove(ScheduleUnderCheck schedule) {
    ViolationCollector found = new ViolationCollector();
    Set<Rule> asked = EnumSet.noneOf(Rule.class);
    Set<Rule> decided = EnumSet.noneOf(Rule.class);
    try (QueryPipeline z3 = new QueryPipeline(timeLimit, found)) {
      for (RuleEncoding encoding :
          RuleEncodings.all(new SymbolTable(schedule), failedLinks, failedRelays)) {
        asked.addAll(encoding.rules());
        if (z3.decide(encoding)) {
          decided.addAll(encoding.rules());
        }
      }
    }
    return new Proof(asked, decided, found);
  }

  /** Writes an SMT-LIB 2 script that is {@code unsat} exactly when {@link #prove} would prove. */
  public void writeCertificate(Problem problem, Schedule schedule, Appendable out)
      throws IOException {
    writeCertificate(
        ScheduleUnderCheck.of(problem, schedule), InputDigests.of(problem, schedule), out);
  }

  /** Writes the certificate of a slot table. */
  public void writeCertificate(Problem problem, SlotTable table, Appendable out)
      throws IOException {
    writeCertificate(ScheduleUnderCheck.of(problem, table), InputDigests.of(problem, table), out);
  }

  private void writeCertificate(ScheduleUnderCheck schedule, InputDigests digests, Appendable out)
      throws IOException {
    SymbolTable symbols = new SymbolTable(schedule);
    CertificateHeader.write(symbols, digests.problem(), digests.schedule(), out);
    if (form == CertificateForm.FULL) {
      FullCertificate.write(symbols, failedLinks, failedRelays, out);
    } else {
      NarrowedCertificate.write(RuleEncodings.all(symbols, failedLinks, failedRelays), out);
    }
  }
}
