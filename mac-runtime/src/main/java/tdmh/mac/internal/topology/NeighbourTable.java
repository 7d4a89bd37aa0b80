package tdmh.mac.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.AdaptiveTimeout;
import tdmh.mac.internal.wire.TurnCounts;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;

/** Whom a node hears, how well, and how far each is from the master. */
public final class NeighbourTable {
  /** A weak link is seldom heard, yet interferes all the while, so it is kept this much longer. */
  public static final int WEAK_TIMEOUT_FACTOR = 100;

  /** Blame can be wrong, so it lapses unless the node is heard within this many of its turns. */
  private static final int SUSPICION_TURNS = 100;

  private static final int HYSTERESIS_DB = 2;

  /** This many turns of a node in a row are on at least two channels, if there are several. */
  private static final int TURNS_ON_TWO_CHANNELS = 3;

  private final ProtocolSettings settings;
  private final int self;
  private final int turnsToAwait;
  private final BitSet strong = new BitSet();
  private final BitSet weak = new BitSet();
  private final BitSet suspected = new BitSet();
  private final BitSet awaitingTurn = new BitSet();
  private final Neighbour[] neighbours;

  /**
   * A Bloom filter, with one hash function, of the nodes that are known or awaited. Most are
   * neither, and their turns are passed over.
   */
  private long turnFilter = -1;

  /** The last report, until something in it may have changed. The master reports in every slot. */
  private UplinkItem.@Nullable Report lastReport;

  private boolean hasUrgentNews;

  private static final class Neighbour {
    int hop;
    int silentTurns;
    int turnsAwaited;

    /** The same as its bit in {@code strong}, which every data frame would have to fetch. */
    boolean isStrong;

    /** Null until it has been silent for a turn, which spares most frames fetching it. */
    @Nullable AdaptiveTimeout expiry;

    @Nullable ReceptionWindow window;
  }

  public NeighbourTable(NetworkConfig network, int maxNodes, int self) {
    this.self = self;
    settings = network.protocol();
    turnsToAwait = network.channels().size() > 1 ? TURNS_ON_TWO_CHANNELS : 1;
    neighbours = new Neighbour[maxNodes];
    Arrays.setAll(neighbours, unused -> new Neighbour());
    awaitingTurn.set(1, maxNodes);
    awaitingTurn.clear(self);
  }

  /** A frame came straight from this node. */
  public void heard(int node, int hop, int rssiDbm) {
    Neighbour neighbour = neighbours[node];
    if (neighbour.expiry == null && neighbour.silentTurns > 0) {
      neighbour.expiry = new AdaptiveTimeout();
    }
    if (neighbour.expiry != null) {
      neighbour.expiry.ended(neighbour.silentTurns);
    }
    neighbour.silentTurns = 0;
    neighbour.hop = hop;
    boolean isStrong = rssiDbm >= settings.minRssiDbm() - (neighbour.isStrong ? HYSTERESIS_DB : 0);
    if (!isStrong || !neighbour.isStrong) {
      neighbour.isStrong = isStrong;
      noteChange(node);
      strong.set(node, isStrong);
      weak.set(node, !isStrong);
      suspected.clear(node);
    }
  }

  public boolean knows(int node) {
    return strong.get(node) || weak.get(node);
  }

  /** Losses point to these nodes as interferers. Those that are unknown become weak neighbours. */
  public void suspect(BitSet nodes) {
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      if (!knows(node)) {
        noteChange(node);
        weak.set(node);
        suspected.set(node);
        hasUrgentNews = true;
        neighbours[node].silentTurns = 0;
        neighbours[node].hop = Integer.MAX_VALUE;
      }
    }
  }

  /** A turn of this address is over; for the master, a turn is a sync flood. */
  public void turnEnded(int node, boolean wasHeard) {
    if ((turnFilter & filterBit(node)) != 0) {
      countTurn(node, wasHeard);
    }
  }

  private void countTurn(int node, boolean wasHeard) {
    if (!isWatched(node)) {
      reviewFilter(node);
      return;
    }
    noteChange(node);
    if (awaitingTurn.get(node) && (wasHeard || ++neighbours[node].turnsAwaited == turnsToAwait)) {
      awaitingTurn.clear(node);
    }
    if (strong.get(node) && settings.profile() == ProtocolSettings.Profile.FAST) {
      Neighbour neighbour = neighbours[node];
      if (neighbour.window == null) {
        neighbour.window = new ReceptionWindow();
      }
      hasUrgentNews |= neighbour.window.record(wasHeard);
    }
    if (!wasHeard && knows(node)) {
      if (++neighbours[node].silentTurns >= timeout(node)) {
        neighbours[node].isStrong = false;
        strong.clear(node);
        weak.clear(node);
        suspected.clear(node);
      }
    }
  }

  /** The neighbours of lower hop: the strong ones, or if there are none, the weak ones. */
  public List<Integer> closerThan(int hop) {
    List<Integer> closer = closer(strong, hop);
    return closer.isEmpty() ? closer(weak, hop) : closer;
  }

  public UplinkItem.Report report(long stamp) {
    lastReport = lastReport == null ? newReport(stamp) : lastReport.withStamp(stamp);
    return lastReport;
  }

  private UplinkItem.Report newReport(long stamp) {
    Map<Integer, TurnCounts> counts = new HashMap<>();
    for (int node = strong.nextSetBit(0); node >= 0; node = strong.nextSetBit(node + 1)) {
      ReceptionWindow window = neighbours[node].window;
      TurnCounts counted = window == null ? TurnCounts.NONE : window.counts();
      if (counted.turns() > 0) {
        counts.put(node, counted);
      }
    }
    return new UplinkItem.Report(
        self,
        stamp,
        awaitingTurn.isEmpty(),
        (BitSet) strong.clone(),
        (BitSet) weak.clone(),
        (BitSet) suspected.clone(),
        counts);
  }

  /**
   * Whether a link's reliability has changed, or an interferer was found, since this was last
   * asked.
   */
  boolean takeUrgentNews() {
    boolean changed = hasUrgentNews;
    hasUrgentNews = false;
    return changed;
  }

  private void noteChange(int node) {
    turnFilter |= filterBit(node);
    lastReport = null;
  }

  private boolean isWatched(int node) {
    return awaitingTurn.get(node) || knows(node);
  }

  /** Clears the node's bit, unless a node that shares it is watched. */
  private void reviewFilter(int node) {
    for (int other = node % Long.SIZE; other < neighbours.length; other += Long.SIZE) {
      if (isWatched(other)) {
        return;
      }
    }
    turnFilter &= ~filterBit(node);
  }

  private static long filterBit(int node) {
    return 1L << (node % Long.SIZE);
  }

  private List<Integer> closer(BitSet nodes, int hop) {
    List<Integer> closer = new ArrayList<>();
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      if (neighbours[node].hop < hop) {
        closer.add(node);
      }
    }
    return closer;
  }

  /** Under the fast profile, a neighbour that has come back from silence is waited for longer. */
  private int timeout(int node) {
    int rounds = settings.expiryRounds();
    if (weak.get(node)) {
      return suspected.get(node) ? SUSPICION_TURNS : WEAK_TIMEOUT_FACTOR * rounds;
    }
    AdaptiveTimeout expiry = neighbours[node].expiry;
    return settings.profile() == ProtocolSettings.Profile.PAPER || expiry == null
        ? rounds
        : expiry.timeout(rounds);
  }
}
