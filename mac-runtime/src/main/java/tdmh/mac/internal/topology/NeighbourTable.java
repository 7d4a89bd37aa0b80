package tdmh.mac.internal.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import tdmh.mac.internal.time.AdaptiveTimeout;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;

/** Whom a node hears, how well, and how far each is from the master. */
public final class NeighbourTable {
  /** A weak link is seldom heard, yet interferes all the while, so it is kept this much longer. */
  public static final int WEAK_TIMEOUT_FACTOR = 100;

  private static final int HYSTERESIS_DB = 2;

  /** This many turns of a node in a row are on at least two channels, if there are several. */
  private static final int TURNS_ON_TWO_CHANNELS = 3;

  private final ProtocolSettings settings;
  private final int turnsToAwait;
  private final BitSet strong = new BitSet();
  private final BitSet weak = new BitSet();
  private final BitSet awaitingTurn = new BitSet();
  private final Neighbour[] neighbours;

  private static final class Neighbour {
    int hop;
    int silentTurns;
    int turnsAwaited;
    final AdaptiveTimeout expiry = new AdaptiveTimeout();
  }

  public NeighbourTable(NetworkConfig network, int maxNodes, int self) {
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
    neighbour.expiry.ended(neighbour.silentTurns);
    neighbour.silentTurns = 0;
    neighbour.hop = hop;
    boolean isStrong = rssiDbm >= settings.minRssiDbm() - (strong.get(node) ? HYSTERESIS_DB : 0);
    strong.set(node, isStrong);
    weak.set(node, !isStrong);
  }

  /** A turn of this address is over; for the master, a turn is a sync flood. */
  public void turnEnded(int node, boolean wasHeard) {
    if (awaitingTurn.get(node) && (wasHeard || ++neighbours[node].turnsAwaited == turnsToAwait)) {
      awaitingTurn.clear(node);
    }
    if (!wasHeard && (strong.get(node) || weak.get(node))) {
      if (++neighbours[node].silentTurns >= timeout(node)) {
        strong.clear(node);
        weak.clear(node);
      }
    }
  }

  /** The neighbours of lower hop: the strong ones, or if there are none, the weak ones. */
  public List<Integer> closerThan(int hop) {
    List<Integer> closer = closer(strong, hop);
    return closer.isEmpty() ? closer(weak, hop) : closer;
  }

  public UplinkItem.Report report(int self, long stamp) {
    return new UplinkItem.Report(
        self, stamp, awaitingTurn.isEmpty(), (BitSet) strong.clone(), (BitSet) weak.clone());
  }

  private List<Integer> closer(BitSet nodes, int hop) {
    return nodes.stream().filter(node -> neighbours[node].hop < hop).boxed().toList();
  }

  /** Under the fast profile, a neighbour that has come back from silence is waited for longer. */
  private int timeout(int node) {
    int rounds = settings.expiryRounds();
    if (weak.get(node)) {
      return WEAK_TIMEOUT_FACTOR * rounds;
    }
    return settings.profile() == ProtocolSettings.Profile.PAPER
        ? rounds
        : neighbours[node].expiry.timeout(rounds);
  }
}
