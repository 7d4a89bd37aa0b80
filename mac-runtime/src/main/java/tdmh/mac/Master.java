package tdmh.mac;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.schedule.Grant;
import tdmh.mac.internal.schedule.PeriodicHop;
import tdmh.mac.internal.schedule.ScheduleImage;
import tdmh.mac.internal.schedule.ScheduleSender;
import tdmh.mac.internal.schedule.ScheduleStore;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.topology.LinkEstimate;
import tdmh.mac.internal.topology.LinkGraph;
import tdmh.mac.internal.topology.SuspectedLinks;
import tdmh.mac.internal.topology.TopologyMap;
import tdmh.mac.internal.wire.Fragment;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.mac.internal.wire.SyncMessage;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;

/**
 * What only the master does: it keeps the topology and the requests, and decides when to plan. A
 * stream that is refused without proof gets two more solves. In between, the routes are reviewed
 * against the link estimates.
 */
final class Master {
  /** Changes tend to come together, so one plan waits this long for more. */
  private static final long BATCH_MS = 1_000;

  /** The first plan waits for every node's report, unless none has come for this many rounds. */
  private static final int FORMATION_TIMEOUT_ROUNDS = 8;

  /** A limited search may miss a place that another seed finds. */
  private static final int ATTEMPTS = 3;

  /** Routes are reviewed once a sync period, but no sooner than new counts can have come. */
  private static final int REVIEW_ROUNDS = 2;

  private final MacNetwork network;
  private final FrameTiming frameTiming;
  private final Planning planning;
  private final NodeListener listener;
  private final TopologyMap map;
  private final RequestTable requests;
  private final ScheduleSender sender;

  /** Only planning jobs use it, and they run one at a time. */
  private final RouteReview review = new RouteReview();

  private boolean formed;
  private boolean discovering;
  private long lastProgressSlot;
  private int highestAddress;
  private LinkGraph plannedGraph;
  private boolean requestsChanged;
  private int attemptsLeft;
  private int solves;
  private long reviewAtSlot;
  private long planAtTile = Long.MAX_VALUE;
  private @Nullable Job job;
  private Schedule running = Schedule.of(List.of(), List.of());
  private Planner.@Nullable Plan announced;

  private record Job(
      SortedMap<Integer, StreamParameters> requests, CompletableFuture<Planner.Plan> plan) {}

  Master(MacNetwork network, Planning planning, NodeListener listener) {
    this.network = network;
    this.frameTiming = network.frameTiming();
    this.planning = planning;
    this.listener = listener;
    long holdSlots =
        Math.max(frameTiming.maxNodes(), frameTiming.uplinkSlot(2L * frameTiming.syncTiles()));
    map =
        new TopologyMap(
            frameTiming.maxNodes(), network.config().protocol().expiryRounds(), holdSlots);
    for (Link link : planning.survey()) {
      map.survey(network.address(link.a()), network.address(link.b()), link.reliability());
    }
    plannedGraph = map.trusted();
    requests = new RequestTable(network);
    sender = new ScheduleSender(network.config(), frameTiming);
    if (planning.isFixed()) {
      network
          .streams()
          .forEach((key, spec) -> accept(new UplinkItem.Request(key, 0, network.parameters(spec))));
    }
  }

  void accept(UplinkItem item) {
    if (item instanceof UplinkItem.Report report) {
      map.accept(report);
    } else if (item instanceof UplinkItem.Request request) {
      requestsChanged |= requests.accept(request);
    } else {
      sender.resend();
    }
  }

  /** Takes in what an uplink slot brought. */
  void uplinkEnded(long slot) {
    LinkGraph earlierView = map.view();
    BitSet earlierNodes = map.trusted().nodes();
    if (map.refresh(slot)) {
      highestAddress = Math.max(highestAddress, map.view().nodes().length() - 1);
      if (!map.trusted().nodes().equals(earlierNodes)) {
        lastProgressSlot = slot;
      }
      if (!map.view().equals(earlierView)) {
        listener.topologyChanged(map.view().toTopology(network::name).build());
      }
    }
    if (discovering && !map.isDiscovering(slot) && isSolving() && !running.rejected().isEmpty()) {
      attemptsLeft = ATTEMPTS;
    }
    discovering = map.isDiscovering(slot);
    formed |=
        map.trusted().nodes().equals(map.view().nodes())
            || slot - lastProgressSlot > (long) FORMATION_TIMEOUT_ROUNDS * frameTiming.maxNodes();
  }

  /** Moves planning on, and hands a new schedule to the master's own store. */
  void tileStarts(long tile, ScheduleStore store) {
    if (announced != null && tile >= sender.activationTile()) {
      listener.scheduleActivated(announced.problem(), announced.schedule());
      announced = null;
    }
    if (job == null && announced == null && tile >= frameTiming.syncTiles()) {
      considerPlanning(tile);
    }
    Job finished = job;
    if (finished != null && finished.plan().isDone()) {
      job = null;
      conclude(finished, tile, store);
    }
  }

  /** Whether what the master already knows may still change the schedule in force. */
  boolean isRescheduling() {
    return job != null
        || announced != null
        || hasReasonToPlan()
        || (isSolving() && !map.trusted().nodes().equals(map.view().nodes()))
        || (isSolving() && !running.rejected().isEmpty() && (map.holdsLinks() || discovering));
  }

  SyncMessage syncMessage(long tile, int epoch, int idleStreams) {
    return new SyncMessage(
        tile / frameTiming.syncTiles(),
        epoch,
        formed ? highestAddress : frameTiming.maxNodes() - 1,
        sender.newest().version(),
        sender.activationTile(),
        idleStreams);
  }

  @Nullable Fragment nextFragment(long tile) {
    return sender.nextFragment(tile);
  }

  private boolean isSolving() {
    return !planning.isFixed();
  }

  private boolean hasReasonToPlan() {
    return requestsChanged
        || attemptsLeft > 0
        || (isSolving() && !map.trusted().equals(plannedGraph));
  }

  private void considerPlanning(long tile) {
    if (!hasReasonToPlan() || (isSolving() && !formed)) {
      planAtTile = Long.MAX_VALUE;
      considerReview(tile);
      return;
    }
    planAtTile = Math.min(planAtTile, tile + BATCH_MS / network.config().tileMs());
    if (tile < planAtTile) {
      return;
    }
    if (requestsChanged
        || (!running.rejected().isEmpty() && map.trusted().offersMoreThan(plannedGraph))) {
      attemptsLeft = ATTEMPTS;
    }
    Schedule inForce = running;
    int attempts = attemptsLeft;
    start(tile, planner -> planner.plan(inForce, attempts));
    attemptsLeft = Math.max(0, attemptsLeft - 1);
    plannedGraph = map.trusted();
    requestsChanged = false;
    planAtTile = Long.MAX_VALUE;
  }

  private void considerReview(long tile) {
    long slot = frameTiming.uplinkSlot(tile);
    if (!isSolving() || !formed || slot < reviewAtSlot) {
      return;
    }
    reviewAtSlot =
        Math.max(
            slot + (long) REVIEW_ROUNDS * frameTiming.maxNodes(),
            frameTiming.uplinkSlot(tile + frameTiming.syncTiles()));
    if (map.hasMisses() || requests.hasTargets()) {
      Schedule inForce = running;
      start(tile, planner -> planner.review(inForce, review));
    }
  }

  /** The job may run on another thread, so it gets copies of all that changes. */
  private void start(long tile, Function<Planner, Planner.Plan> work) {
    LinkGraph graph = map.trusted();
    ScheduleImage image = sender.newest();
    Problem problem = requests.problem(graph, image);
    Map<Link, LinkEstimate> estimates = map.estimates(network.minReliability(), network::name);
    BitSet wellKnown = map.wellKnownNodes(frameTiming.uplinkSlot(tile));
    int slotsPerTile = network.config().slotsPerTile();
    Supplier<List<Link>> suspects =
        () ->
            SuspectedLinks.rank(
                graph, wellKnown, PeriodicHop.allOf(image, slotsPerTile), network::name);
    Planner.Caution caution =
        isSolving() ? new Planner.Caution(suspects, discovering) : Planner.Caution.NONE;
    int serial = solves++;
    Supplier<Planner.Plan> plan =
        () -> {
          EstimatedProblem estimated =
              EstimatedProblem.of(problem, estimates, network.minReliability());
          return work.apply(planning.planner(estimated, caution, serial));
        };
    job = new Job(requests.snapshot(), planning.start(plan));
  }

  private void conclude(Job finished, long tile, ScheduleStore store) {
    Planner.Plan plan = finished.plan().join();
    if (!plan.violations().isEmpty()) {
      listener.scheduleDiscarded(plan.violations());
      return;
    }
    if (plan.schedule().rejected().size() > running.rejected().size()) {
      // A repair that dropped a stream gets the same further attempts as a new request.
      attemptsLeft = Math.max(attemptsLeft, ATTEMPTS - 1);
    }
    running = plan.schedule();
    // During discovery the reviews try again, and so does its end.
    if (!isSolving() || discovering || running.rejected().stream().allMatch(Rejection::proved)) {
      attemptsLeft = 0;
    }
    SortedMap<Integer, Grant> grants = requests.grants(finished.requests(), running);
    if (!grants.equals(sender.newest().grants())) {
      ScheduleImage image = new ScheduleImage(sender.newest().version() + 1, grants);
      sender.announce(image, tile);
      store.announced(image.version(), sender.activationTile());
      store.adopt(image);
      announced = plan;
    }
  }
}
