package tdmh.mac.sim;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.NodeListener;
import tdmh.mac.OutboundStream;
import tdmh.mac.Packet;
import tdmh.mac.Planning;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.security.NetworkKey;
import tdmh.mac.sim.internal.Crystal;
import tdmh.mac.sim.internal.EventQueue;
import tdmh.mac.sim.internal.FinalState;
import tdmh.mac.sim.internal.Medium;
import tdmh.mac.sim.internal.RadioMeter;
import tdmh.mac.sim.internal.Station;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Security;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.support.Arithmetic;

/**
 * One run of a simulation: builds the stations and the medium, applies the scenario, and gathers
 * the result.
 *
 * <p>It and its helpers use this package's public types, and {@link Simulation} starts it. They are
 * package-private here because in {@code internal} they would form a package cycle.
 */
final class SimulationRun implements NodeListener {
  private final Problem problem;
  private final Planning planning;
  private final Scenario scenario;
  private final SimulationObserver observer;
  private final MacNetwork network;
  private final SplittableRandom bootSeeds;
  private final EventQueue eventQueue;
  private final Medium medium;
  private final List<Station> stations = new ArrayList<>();
  private final Applications applications;
  private final ConvergenceMonitor monitor;
  private final MetricsSampler sampler;
  private final RunWarnings runWarnings;

  private final Predicate<ScheduledStream> isInstalled = this::isInstalled;
  private long nowNanos;

  private long schedules;
  private long forgedPackets;

  SimulationRun(
      Problem given,
      Planning planning,
      Scenario scenario,
      long seed,
      boolean lossless,
      UnaryOperator<RandomGenerator> entropy,
      SimulationObserver observer) {
    EventChecker events = new EventChecker(given);
    scenario.events().forEach(event -> events.check(event.change()));
    this.problem = events.withAllStreams();
    this.planning = planning;
    this.scenario = scenario;
    this.observer = observer;
    // Refuses what the protocol cannot run, before anything is built for it.
    MacNetwork keyless = MacNetwork.of(problem);
    SplittableRandom random = new SplittableRandom(seed);
    bootSeeds = random.split();
    eventQueue = new EventQueue(problem.topology().nodes().size());
    ClockModel clocks = scenario.clocks();
    RadioProfile radio = scenario.radio();
    Medium.Settings propagation =
        new Medium.Settings(
            lossless,
            clocks.jitterNs(),
            scenario.linkMetres(),
            scenario.usesPositions(),
            scenario.bursts().meanMs(),
            scenario.bursts().share(),
            scenario.events().stream()
                .anyMatch(event -> event.change() instanceof Change.ForgeFrames));
    medium = new Medium(problem, propagation, random.split(), new ObserverTap(observer));
    network =
        problem.network().security() == Security.NONE
            ? keyless
            : securedNetwork(entropy.apply(random.split()));
    for (NodeId node : problem.topology().nodes()) {
      Crystal crystal =
          new Crystal(clocks.skewPpm(), clocks.driftPpm(), clocks.driftPeriodSeconds(), random);
      RadioMeter meter =
          new RadioMeter(radio::meanMa, radio.wakeUs(), problem.network().timing().isSerial());
      stations.add(new Station(stations.size(), node, network, crystal, meter, medium, eventQueue));
    }
    applications = new Applications(problem, network, events::startsOpen);
    monitor = new ConvergenceMonitor(problem, lossless);
    runWarnings = new RunWarnings(problem, monitor);
    runWarnings.noteBursts(scenario.bursts(), lossless);
    sampler =
        new MetricsSampler(
            stations,
            stations.get(problem.topology().indexOf(network.master())),
            medium,
            applications.streams(),
            monitor);
  }

  SimulationResult run(Optional<Duration> duration) {
    problem.topology().links().forEach(link -> apply(new Change.SetLink(link)));
    stations.forEach(this::switchOn);
    updateConvergence();
    runWarnings.noteReach();
    runWarnings.notePlanning(planning);
    StopCondition stop = new StopCondition(duration, problem, scenario);
    Deque<TimedEvent> events = new ArrayDeque<>(scenario.events());
    boolean interrupted = false;
    for (long second = 1; nowNanos < stop.endNanos(); second++) {
      long untilNanos = Math.min(second * FrameTiming.NANOS_PER_SECOND, stop.endNanos());
      while (!events.isEmpty() && events.element().at().toNanos() < untilNanos) {
        applyNext(events);
      }
      advanceTo(untilNanos);
      stations.forEach(station -> station.crystal().drift(nowNanos));
      sampler.measure(nowNanos);
      if (Thread.currentThread().isInterrupted()) {
        runWarnings.noteInterrupted();
        interrupted = true;
        break;
      }
      if ((monitor.awaitsRecovery() || stop.awaitsSettling()) && isSettled()) {
        monitor.settled(nowNanos);
        stop.settled(nowNanos);
      }
      if (!observer.progress(
          second, Arithmetic.ceilDiv(stop.endNanos(), FrameTiming.NANOS_PER_SECOND))) {
        break;
      }
    }
    runWarnings.noteEventsLeft(events.size());
    return result(nowNanos > 0 && !interrupted && isSettled());
  }

  @Override
  public void packetDue(OutboundStream stream) {
    applications.packetDue(stream, isInstalled, nowNanos);
  }

  @Override
  public void topologyChanged(Topology view) {
    monitor.viewChanged(view, nowNanos);
    observer.viewChanged(nowNanos, view);
  }

  @Override
  public void scheduleActivated(Problem planned, Schedule schedule) {
    applications.scheduleChanged(schedule);
    schedules++;
  }

  @Override
  public void scheduleDiscarded(List<Violation> violations) {
    runWarnings.noteDiscarded(violations);
  }

  /** The key follows from the seed, so that a run can be repeated. */
  private MacNetwork securedNetwork(RandomGenerator entropy) {
    byte[] key = new byte[NetworkKey.BYTES];
    entropy.nextBytes(key);
    return MacNetwork.of(problem, NetworkKey.of(key), entropy, medium::sealed);
  }

  private boolean isSettled() {
    return nowNanos >= medium.faultyUntilNanos() && sampler.isSettled();
  }

  private void advanceTo(long untilNanos) {
    while (eventQueue.firstNanos() < untilNanos) {
      nowNanos = eventQueue.firstNanos();
      Station station = stations.get(eventQueue.first());
      Packet packet = station.wake(nowNanos);
      if (packet != null) {
        arrived(packet, station);
      }
    }
    nowNanos = untilNanos;
  }

  private void arrived(Packet packet, Station station) {
    boolean genuine = applications.arrived(packet, station.name(), nowNanos);
    forgedPackets += station.heardStranger() || (!genuine && medium.strangerFrames() > 0) ? 1 : 0;
  }

  /** Applies all the events of one instant. */
  private void applyNext(Deque<TimedEvent> events) {
    Duration at = events.element().at();
    advanceTo(at.toNanos());
    while (!events.isEmpty() && events.element().at().equals(at)) {
      monitor.happened(events.element());
      apply(events.remove().change());
    }
    updateConvergence();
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
      want(open.stream().id(), true);
    } else if (change instanceof Change.CloseStream close) {
      want(close.id(), false);
    } else if (change instanceof Change.JamChannel jam) {
      medium.jam(jam.channel(), true);
    } else if (change instanceof Change.ClearChannel clear) {
      medium.jam(clear.channel(), false);
    } else if (change instanceof Change.LoseFloods fault) {
      medium.loseFloods(fault.probability(), fault.lasting(), nowNanos);
    } else if (change instanceof Change.GarbleFrames fault) {
      medium.garble(fault.probability(), fault.lasting(), nowNanos);
    } else if (change instanceof Change.ForgeFrames fault) {
      medium.forge(fault.probability(), fault.lasting(), nowNanos);
    } else {
      throw new IllegalArgumentException("Unknown kind of change: " + change);
    }
  }

  private void want(String id, boolean open) {
    StreamTraffic traffic = applications.stream(id);
    traffic.want(open);
    for (NodeId sender : problem.topology().wiredTo(traffic.spec.src())) {
      traffic.attach(sender, station(sender).node());
    }
  }

  private void switchOn(Station station) {
    if (station.node() == null) {
      long seed = bootSeeds.nextLong();
      station.switchOn(
          station.address() == 0
              ? MacNode.master(network, planning, seed, this)
              : MacNode.member(network, station.name(), seed, this),
          nowNanos);
      applications.attach(station.name(), station.node());
    }
  }

  private void switchOff(Station station) {
    station.switchOff(nowNanos);
    applications.attach(station.name(), null);
    if (station.address() == 0) {
      applications.scheduleChanged(Schedule.of(List.of(), List.of()));
      monitor.viewLost();
      observer.viewChanged(nowNanos, monitor.view());
    }
  }

  private void updateConvergence() {
    monitor.truthChanged(
        medium.topology(stations), station(network.master()).node() != null, nowNanos);
  }

  private boolean isInstalled(ScheduledStream stream) {
    return stream.hops().stream()
        .allMatch(
            hop -> sampler.isCurrent(station(hop.tx())) && sampler.isCurrent(station(hop.rx())));
  }

  private Station station(NodeId node) {
    return stations.get(problem.topology().indexOf(problem.topology().requireNode(node)));
  }

  private SimulationResult result(boolean settled) {
    List<SimulationResult.StreamResult> streams =
        applications.streamResults(monitor.truth(), nowNanos);
    Schedule inForce = applications.inForce();
    runWarnings.noteStreams(streams, inForce);
    return new SimulationResult(
        ConvergenceMonitor.seconds(nowNanos).orElseThrow(),
        sampler.syncSeconds(),
        monitor.formationSeconds(),
        settled,
        medium.collisions(),
        sampler.maxSyncErrorNanos(),
        schedules,
        applications.faultyPackets(),
        streams,
        stations.stream().map(station -> sampler.result(station, scenario.radio())).toList(),
        monitor.recoveries(),
        sampler.series(nowNanos),
        FinalState.problem(problem, monitor.view()),
        FinalState.schedule(problem, inForce),
        runWarnings.warnings(),
        applications.chainResults(nowNanos),
        new SimulationResult.SecurityResult(
            medium.strangerFrames(), forgedPackets, medium.reusedNonces()));
  }
}
