package tdmh.verifier.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tdmh.models.Chain;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.log.LoggedRound;
import tdmh.models.log.MasterLog;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.verifier.DirectChecker;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.Verdict;

/** Proves each distinct schedule of a master's log on the topology that was printed with it. */
public final class LogAudit {
  private final TextInput log;
  private final NetworkConfig network;
  private final Optional<Problem> plan;
  private final Prover prover;
  private final Consumer<String> warnings;
  private final List<AuditedSchedule> reported = new ArrayList<>();
  private @Nullable LoggedRound pending;
  private int schedules;

  private LogAudit(
      TextInput log,
      NetworkConfig network,
      Optional<Problem> plan,
      Prover prover,
      Consumer<String> warnings) {
    this.log = log;
    this.network = network;
    this.plan = plan;
    this.prover = prover;
    this.warnings = warnings;
  }

  /**
   * Audits a log.
   *
   * @param network the settings with which the master ran
   * @param plan the problem that the network should run, if known. It adds its streams' deadlines
   *     and other demands, and its topology applies to the last schedule.
   * @throws InputException if the log is damaged, or holds no whole schedule
   */
  public static AuditResult of(
      Path log,
      NetworkConfig network,
      Optional<Problem> plan,
      Prover prover,
      Consumer<String> warnings) {
    return new LogAudit(TextInput.open(log, warnings), network, plan, prover, warnings).run();
  }

  private AuditResult run() {
    PlanDemands.checkShown(network, plan, warnings);
    MasterLog.read(log, warnings, this::take);
    if (pending == null) {
      throw new InputException(
          log.name(),
          "The log holds topologies, but no whole schedule.",
          "Record the master until it prints a final schedule and the list of streams after it.");
    }
    prove(pending, true);
    return new AuditResult(network, schedules, reported);
  }

  /**
   * Skips a round that repeats the one before. A round waits until it is known whether it is the
   * last.
   */
  private void take(LoggedRound round) {
    if (!round.hasSchedule()
        || (pending != null
            && pending.links().equals(round.links())
            && pending.requests().equals(round.requests()))) {
      return;
    }
    if (pending != null) {
      prove(pending, false);
    }
    pending = round;
  }

  private void prove(LoggedRound round, boolean isLast) {
    try {
      Optional<StreamMatching> matching =
          plan.map(planned -> new StreamMatching(planned, network, round.requests()));
      Function<LoggedRound.Request, StreamSpec> specs =
          request ->
              matching.map(found -> found.spec(request)).orElseGet(() -> request.spec(network));
      if (isLast) {
        matching.ifPresent(found -> warnOfUnmatched(found.matched(), round.requests().size()));
      }
      List<StreamSpec> streams = new ArrayList<>(round.requests().stream().map(specs).toList());
      Set<String> logged = streams.stream().map(StreamSpec::id).collect(Collectors.toSet());
      List<Chain> chains =
          plan.map(planned -> PlanDemands.chains(planned, logged)).orElse(List.of());
      Schedule printed = round.schedule(specs.andThen(StreamSpec::id));
      List<Rejection> rejected = new ArrayList<>(printed.rejected());
      // A chain's stream that nobody asked the master for counts as rejected.
      for (String id :
          chains.stream()
              .flatMap(chain -> chain.streams().stream())
              .filter(each -> !logged.contains(each))
              .distinct()
              .toList()) {
        streams.add(plan.orElseThrow().stream(id).orElseThrow());
        rejected.add(Rejection.of(id, "The log does not have it."));
      }
      Problem problem = new Problem(network, topology(round, isLast, streams), streams, chains);
      Schedule schedule = printed.withRejected(rejected);
      Proof proof = prover.prove(problem, schedule);
      proof.requireAgreement(new DirectChecker().check(problem, schedule));
      schedules++;
      if (isLast || proof.verdict() != Verdict.PROVED) {
        reported.add(
            new AuditedSchedule(round.scheduleLine(), round.timeNs(), problem, schedule, proof));
      }
    } catch (InputException e) {
      throw e.at(log.name() + ":" + round.scheduleLine());
    }
  }

  /**
   * The logged topology, or for the last schedule the plan's. In the plan's, a link that only the
   * log has still interferes, and one that only the plan has carries no hop.
   */
  private Topology topology(LoggedRound round, boolean isLast, List<StreamSpec> streams) {
    Optional<Topology> planned = plan.filter(problem -> isLast).map(Problem::topology);
    if (planned.isPresent() && !round.nodes().stream().allMatch(planned.get()::contains)) {
      warnings.accept("The problem lacks nodes of the log, so its topology was not used.");
      planned = Optional.empty();
    }
    Topology.Builder topology = planned.map(Topology::toBuilder).orElseGet(Topology::builder);
    round.nodes().forEach(topology::node);
    plan.ifPresent(problem -> PlanDemands.copyNodes(problem.topology(), topology));
    for (StreamSpec stream : streams) {
      topology.node(stream.src()).node(stream.dst());
      stream.routes().forEach(route -> route.forEach(topology::node));
    }
    for (Link link : round.links()) {
      if (planned.isEmpty()) {
        topology.link(link);
      } else if (planned.get().link(link.a(), link.b()).isEmpty()) {
        topology.link(new Link(link.a(), link.b(), 0));
      }
    }
    if (planned.isPresent()) {
      round.requests().stream()
          .flatMap(request -> request.hops().stream())
          .filter(hop -> !hop.tx().equals(hop.rx()))
          .filter(hop -> !round.links().contains(new Link(hop.tx(), hop.rx(), 1)))
          .forEach(hop -> topology.removeLink(hop.tx(), hop.rx()));
    }
    return topology.build();
  }

  private void warnOfUnmatched(int matched, int logged) {
    int planned = plan.map(problem -> problem.streams().size()).orElse(0);
    if (planned > 0 && (matched < planned || matched < logged)) {
      warnings.accept(
          "The last schedule lacks %s of the problem, and has %s that the problem lacks."
              .formatted(Spelling.count(planned - matched, "stream"), logged - matched));
    }
  }
}
