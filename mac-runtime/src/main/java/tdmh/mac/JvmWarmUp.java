package tdmh.mac;

import java.util.List;
import java.util.function.Function;
import tdmh.mac.security.NetworkKey;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Security;
import tdmh.models.io.ProblemFiles;

/**
 * Runs a network of two nodes in memory, without waiting. Use it before running a node on a real
 * radio: Java takes so long to load the code for a first flood or packet that the node would miss
 * their slots.
 */
public final class JvmWarmUp {
  /** The id of the only stream. The application should send a packet when it is due. */
  public static final String STREAM = "up";

  private static final long LENGTH_NANOS = 5_000_000_000L;

  private static final String PAIR =
      """
      {"network": {"timing": "serial", "maxNodes": 2, "maxHops": 2, "syncPeriodMs": 400,
                   "security": "%s"},
       "topology": {"links": [[0, 1]]},
       "streams": [{"id": "up", "src": 1, "dst": 0, "periodMs": 100}]}
      """;

  private final List<NodeDriver> nodes;
  private final RadioAction[] actions = {new RadioAction.Sleep(0), new RadioAction.Sleep(0)};

  private JvmWarmUp(Security security, Function<MacNetwork, NodeApplication> applications) {
    Problem pair = ProblemFiles.parse(PAIR.formatted(security));
    MacNetwork network =
        security == Security.NONE
            ? MacNetwork.of(pair)
            : MacNetwork.of(pair, NetworkKey.generate());
    NodeApplication application = applications.apply(network);
    Schedule schedule =
        Schedule.of(
            List.of(new ScheduledStream(STREAM, List.of(List.of(Hop.of(1, 0, 3))))), List.of());
    MacNode member = MacNode.member(network, NodeId.of(1), 0, application);
    member.open(network.port(STREAM), pair.streams().get(0));
    MacNode master = MacNode.master(network, Planning.fixed(schedule), 0, application);
    nodes = List.of(new NodeDriver(master, application), new NodeDriver(member, application));
  }

  /**
   * Runs both nodes with one application, made for their network, so that its code is loaded too.
   */
  public static void run(Function<MacNetwork, NodeApplication> applications) {
    run(Security.NONE, applications);
  }

  /** Likewise for a secured node, whose cipher is in a signed jar that takes long to check. */
  public static void run(Security security, Function<MacNetwork, NodeApplication> applications) {
    JvmWarmUp warmUp = new JvmWarmUp(security, applications);
    for (long nowNanos = 0; nowNanos < LENGTH_NANOS; ) {
      nowNanos = warmUp.finishEarliestAction(nowNanos);
    }
  }

  private long finishEarliestAction(long sinceNanos) {
    int first = endNanos(actions[0]) <= endNanos(actions[1]) ? 0 : 1;
    int other = 1 - first;
    long nowNanos = Math.max(sinceNanos, endNanos(actions[first]));
    if (actions[first] instanceof RadioAction.Transmit sent
        && actions[other] instanceof RadioAction.Listen listen
        && listen.accepts(sent.atNanos())) {
      nodes.get(other).received(new Reception(sent.frame(), sent.atNanos(), 0));
      actions[other] = nodes.get(other).next(nowNanos);
    }
    actions[first] = nodes.get(first).next(nowNanos);
    return nowNanos;
  }

  private static long endNanos(RadioAction action) {
    if (action instanceof RadioAction.Listen listen) {
      return listen.endNanos();
    }
    return action instanceof RadioAction.Transmit transmit
        ? transmit.atNanos()
        : ((RadioAction.Sleep) action).untilNanos();
  }
}
