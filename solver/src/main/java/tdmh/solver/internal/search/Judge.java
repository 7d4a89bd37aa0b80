package tdmh.solver.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Track;

/** Steers the ejection chains: what they minimise, what they pay, and where they start. */
interface Judge {
  /** The start of one chain: a stream, tracks to try first, and how many insertions it may take. */
  record Opening(Demand seed, List<Track> tracks, int links) {}

  Tariff tariff();

  /** Hears of each change, so that {@link #energy} need not look at every stream. */
  default void changed(Demand demand, @Nullable Placement before, @Nullable Placement after) {}

  /** Lower is better; only differences matter. */
  double energy(Plan plan);

  /** How much worse a state may typically be and still be accepted. */
  double temperature();

  /** The units of work after which its prices are out of date. */
  int epochUnits();

  /** Streams with the greater urgency go back in first. */
  double urgency(Demand demand);

  /** The next chain to try, unless nothing is left to improve. */
  Optional<Opening> open(Plan plan, SplittableRandom random);
}
