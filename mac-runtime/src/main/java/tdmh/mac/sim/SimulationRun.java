package tdmh.mac.sim;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.NodeListener;
import tdmh.mac.OutboundStream;
import tdmh.mac.Packet;
import tdmh.mac.Planning;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.sim.internal.Crystal;
import tdmh.mac.sim.internal.EventQueue;
import tdmh.mac.sim.internal.ExpectedDelivery;
import tdmh.mac.sim.internal.FinalState;
import tdmh.mac.sim.internal.Medium;
import tdmh.mac.sim.internal.RadioMeter;
import tdmh.mac.sim.internal.Station;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.support.Arithmetic;

/** One run: the stations, the air between them, their applications, and the loop over events. */
final class SimulationRun implements NodeListener {
  private final Problem problem;
  private final Planning planning;
  private final Scenario scenario;
  private final SimulationObserver observer;
  private final MacNetwork network;
  private final SplittableRandom bootSeeds;
  private final EventQueue agenda;
  private final Medium medium;
  private final List<Station> stations = new ArrayList<>();
  private final Map<String, StreamTraffic> flows = new LinkedHashMap<>();
  private final ConvergenceMonitor referee;
  private final MetricsSampler census;
  private final RunWarnings caveats;

  private long nowNanos;
  private Schedule inForce = Schedule.of(List.of(), List.of());
  private long schedules;
  private long strayPackets;

  SimulationRun(
      Problem given,
      Planning planning,
      Scenario scenario,
      long seed,
      boolean lossless,
      SimulationObserver observer) {
    EventChecker events = new EventChecker(given);
    scenario.events().forEach(event -> events.check(event.change()));
    this.problem = events.withAllStreams();
    this.planning = planning;
    this.scenario = scenario;
    this.observer = observer;
    network = MacNetwork.of(problem);
    SplittableRandom random = new SplittableRandom(seed);
    bootSeeds = random.split();
    agenda = new EventQueue(problem.topology().nodes().size());
    ClockModel clocks = scenario.clocks();
    RadioProfile radio = scenario.radio();
    Medium.Settings air =
        new Medium.Settings(
            lossless, clocks.jitterNs(), scenario.linkMetres(), scenario.usesPositions());
    medium = new Medium(problem, air, random.split(), observer::frameSent);
    for (NodeId node : problem.topology().nodes()) {
      Crystal crystal =
          new Crystal(clocks.skewPpm(), clocks.driftPpm(), clocks.driftPeriodSeconds(), random);
      RadioMeter meter =
          new RadioMeter(radio::meanMa, radio.wakeUs(), problem.network().timing().isSerial());
      stations.add(new Station(stations.size(), node, network, crystal, meter, medium, agenda));
    }
    for (StreamSpec stream : problem.streams()) {
      flows.put(stream.id(), new StreamTraffic(stream, network, events.startsOpen(stream.id())));
    }
    referee = new ConvergenceMonitor(problem, lossless);
    caveats = new RunWarnings(problem, referee);
    census =
        new MetricsSampler(
            stations,
            stations.get(problem.topology().indexOf(network.master())),
            flows.values(),
            referee);
  }

  SimulationResult run(Optional<Duration> duration) {
    problem.topology().links().forEach(link -> apply(new Change.SetLink(link)));
    stations.forEach(this::switchOn);
    judge();
    caveats.noteReach();
    StopCondition deadline = new StopCondition(duration, problem, scenario);
    Deque<TimedEvent> events = new ArrayDeque<>(scenario.events());
    boolean settled = false;
    for (long second = 1; nowNanos < deadline.endNanos(); second++) {
      long untilNanos = Math.min(second * FrameTiming.NANOS_PER_SECOND, deadline.endNanos());
      while (!events.isEmpty() && events.element().at().toNanos() < untilNanos) {
        applyNext(events);
      }
      advanceTo(untilNanos);
      stations.forEach(station -> station.crystal().drift(nowNanos));
      settled = census.look(nowNanos) && nowNanos >= medium.faultyUntilNanos();
      if (settled) {
        referee.settled(nowNanos);
        deadline.settled(nowNanos);
      }
      if (!observer.progress(
          second, Arithmetic.ceilDiv(deadline.endNanos(), FrameTiming.NANOS_PER_SECOND))) {
        break;
      }
    }
    caveats.noteEventsLeft(events.size());
    return result(settled);
  }

  @Override
  public void packetDue(OutboundStream stream) {
    StreamTraffic flow = flow(stream.spec().id());
    if (flow.hasStarted() || inForce.stream(flow.spec.id()).filter(this::isInstalled).isPresent()) {
      flow.send(stream, nowNanos);
    }
  }

  @Override
  public void topologyChanged(Topology view) {
    referee.viewChanged(view, nowNanos);
    observer.viewChanged(nowNanos, view);
  }

  @Override
  public void scheduleActivated(Problem planned, Schedule schedule) {
    inForce = schedule;
    schedules++;
  }

  @Override
  public void scheduleDiscarded(List<Violation> violations) {
    caveats.noteDiscarded(violations);
  }

  private void advanceTo(long untilNanos) {
    while (agenda.firstNanos() < untilNanos) {
      nowNanos = agenda.firstNanos();
      Station station = stations.get(agenda.first());
      if (station.wake(nowNanos)) {
        Objects.requireNonNull(station.node())
            .receive()
            .ifPresent(packet -> arrived(packet, station));
      }
    }
    nowNanos = untilNanos;
  }

  private void arrived(Packet packet, Station at) {
    network.stream(packet.source(), packet.port())
        .ifPresentOrElse(
            stream -> flow(stream.id()).arrived(packet.payload(), at.name(), nowNanos),
            () -> strayPackets++);
  }

  /** Applies all the events of one instant. */
  private void applyNext(Deque<TimedEvent> events) {
    Duration at = events.element().at();
    advanceTo(at.toNanos());
    while (!events.isEmpty() && events.element().at().equals(at)) {
      referee.happened(events.element());
      apply(events.remove().change());
    }
    judge();
  }

  private void apply(Change change) {
    if (change instanceof Change.FailNode fail) {
      switchOff(station(fail.node()));
    } else if (change instanceof Change.RestoreNode restore) {
      switchOn(station(restore.node()));
    } else if (change instanceof Change.RebootNode reboot) {
      switchOff(station(reboot.node()));
      switchOn(station(reboot.node()));
    } else if (change instanceof Change.SetLink set) {
      medium.setLink(station(set.link().a()), station(set.link().b()), set.link().reliability());
    } else if (change instanceof Change.FailLink fail) {
      medium.switchLink(station(fail.one()), station(fail.other()), false);
    } else if (change instanceof Change.RestoreLink restore) {
      medium.switchLink(station(restore.one()), station(restore.other()), true);
    } else if (change instanceof Change.OpenStream open) {
      want(flow(open.stream().id()), true);
    } else if (change instanceof Change.CloseStream close) {
      want(flow(close.id()), false);
    } else if (change instanceof Change.LoseFloods fault) {
      medium.loseFloods(fault.probability(), fault.lasting(), nowNanos);
    } else if (change instanceof Change.GarbleFrames fault) {
      medium.garble(fault.probability(), fault.lasting(), nowNanos);
    } else {
      throw new IllegalArgumentException("Unknown kind of change: " + change);
    }
  }

  private void want(StreamTraffic flow, boolean open) {
    flow.want(open, station(flow.spec.src()).node());
  }

  private void switchOn(Station station) {
    if (station.node() == null) {
      long seed = bootSeeds.nextLong();
      station.switchOn(
          station.address() == 0
              ? MacNode.master(network, planning, seed, this)
              : MacNode.member(network, station.name(), seed, this),
          nowNanos);
      attachFlows(station);
    }
  }

  private void switchOff(Station station) {
    station.switchOff(nowNanos);
    attachFlows(station);
    if (station.address() == 0) {
      inForce = Schedule.of(List.of(), List.of());
      referee.viewLost();
      observer.viewChanged(nowNanos, referee.view());
    }
  }

  private void attachFlows(Station source) {
    flows.values().stream()
        .filter(flow -> flow.spec.src().equals(source.name()))
        .forEach(flow -> flow.attach(source.node()));
  }

  private void judge() {
    referee.truthChanged(
        medium.topology(stations), station(network.master()).node() != null, nowNanos);
  }

  private boolean isInstalled(ScheduledStream stream) {
    return stream.hops().stream()
        .allMatch(
            hop -> census.isCurrent(station(hop.tx())) && census.isCurrent(station(hop.rx())));
  }

  private Station station(NodeId node) {
    return stations.get(problem.topology().indexOf(problem.topology().requireNode(node)));
  }

  private StreamTraffic flow(String id) {
    return Objects.requireNonNull(flows.get(id));
  }

  private SimulationResult result(boolean settled) {
    List<SimulationResult.StreamResult> streams =
        flows.values().stream().map(flow -> flow.result(nowNanos, expectedDelivery(flow))).toList();
    caveats.noteStreams(streams, inForce);
    return new SimulationResult(
        ConvergenceMonitor.seconds(nowNanos).orElseThrow(),
        census.syncSeconds(),
        referee.formationSeconds(),
        settled,
        census.collisions(),
        census.maxSyncErrorNanos(),
        schedules,
        strayPackets + flows.values().stream().mapToLong(StreamTraffic::faulty).sum(),
        streams,
        stations.stream().map(census::result).toList(),
        referee.recoveries(),
        census.series(nowNanos),
        FinalState.problem(problem, referee.view()),
        FinalState.schedule(problem, inForce),
        caveats.warnings());
  }

  private OptionalDouble expectedDelivery(StreamTraffic flow) {
    return inForce.stream(flow.spec.id()).stream()
        .mapToDouble(paths -> ExpectedDelivery.probability(flow.spec, paths, referee.truth()))
        .findFirst();
  }
}
