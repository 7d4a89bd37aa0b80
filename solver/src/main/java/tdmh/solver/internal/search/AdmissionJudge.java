package tdmh.solver.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.core.Track;

/** Judges by weight admitted, and between equals by how little scarce room the streams use. */
final class AdmissionJudge implements Judge {
  /**
   * The share of its worth that the marginal stream pays for its room; below 1, so admitting pays.
   */
  private static final double ROOM_SHARE = 0.7;

  private static final double GREATEST_ROOM_SHARE = 2;
  private static final double MOVED_HOP_ENERGY = 0.01;
  private static final int EPOCH_UNITS = 100;
  private static final double TEMPERATURE = 0.03;

  /** Most chains just lay a placed stream anew, which compacts the plan. */
  private static final double RELAYING_CHANCE = 0.8;

  private static final int RELAYING_LINKS = 6;
  private static final int ADMITTING_LINKS_PER_STREAM = 6;
  private static final int MOST_ADMITTING_LINKS = 1_500;

  private final Tariff tariff;
  private final Brief brief;
  private final boolean rescheduling;
  private final double[] worth;
  private final double[] leastRoom;
  private final List<Demand> byUrgency;
  private final double worthPerRoom;
  private final double marginalWorth;
  private double energy;

  AdmissionJudge(Plan plan, Tariff tariff, Brief brief, Budget budget) {
    this.tariff = tariff;
    this.brief = brief;
    Task task = plan.task();
    rescheduling = !task.history().isEmpty();
    worth = new double[task.demands().size()];
    leastRoom = new double[worth.length];
    double precedence = task.instance().totalWeight() + 1.0;
    for (Demand demand : CheapestRoutes.byDestination(brief.candidates())) {
      worth[demand.index()] =
          demand.weight() * (task.history().isEstablished(demand) ? precedence : 1);
      leastRoom[demand.index()] =
          demand.repetitions()
              * (budget.isInterrupted()
                  ? 1
                  : tariff.routes().cost(tariff.routes().forStream(demand)));
    }
    byUrgency =
        brief.candidates().stream()
            .sorted(Comparator.comparingDouble(demand -> -urgency(demand)))
            .toList();
    Demand marginal = byUrgency.get(Math.min(byUrgency.size() - 1, plan.admittedCount()));
    worthPerRoom = ROOM_SHARE * urgency(marginal);
    marginalWorth = worth[marginal.index()];
  }

  @Override
  public Tariff tariff() {
    return tariff;
  }

  @Override
  public void changed(Demand demand, @Nullable Placement before, @Nullable Placement after) {
    energy += energyOf(demand, after) - energyOf(demand, before);
  }

  @Override
  public double energy(Plan plan) {
    return energy / marginalWorth + MOVED_HOP_ENERGY * plan.movedHops();
  }

  @Override
  public double temperature() {
    return TEMPERATURE;
  }

  @Override
  public int epochUnits() {
    return EPOCH_UNITS;
  }

  @Override
  public double urgency(Demand demand) {
    return worth[demand.index()] / leastRoom[demand.index()];
  }

  @Override
  public Optional<Opening> open(Plan plan, SplittableRandom random) {
    Demand any = byUrgency.get(random.nextInt(byUrgency.size()));
    if (plan.has(any)
        && random.nextDouble() < (rescheduling ? RELAYING_CHANCE / 2 : RELAYING_CHANCE)) {
      return Optional.of(new Opening(any, List.of(), RELAYING_LINKS));
    }
    List<Demand> out = byUrgency.stream().filter(demand -> !plan.has(demand)).toList();
    if (out.isEmpty()) {
      return Optional.empty();
    }
    double draw = random.nextDouble();
    Demand seed = out.get((int) (out.size() * draw * draw * draw));
    List<Track> known = brief.witnesses().getOrDefault(seed, plan.task().history().tracks(seed));
    return Optional.of(
        new Opening(
            seed,
            random.nextBoolean() ? known : List.of(),
            Math.min(MOST_ADMITTING_LINKS, ADMITTING_LINKS_PER_STREAM * byUrgency.size())));
  }

  private double energyOf(Demand demand, @Nullable Placement placement) {
    if (placement == null) {
      return 0;
    }
    double room = 0;
    for (Track track : placement.tracks()) {
      room += demand.repetitions() * tariff.routes().cost(track.arcs());
    }
    double least = leastRoom[demand.index()];
    double own = worth[demand.index()];
    return Math.min(worthPerRoom * least, GREATEST_ROOM_SHARE * own)
        + worthPerRoom * (room - least)
        - own;
  }
}
