package tdmh.mac;

import java.util.List;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Topology;
import tdmh.models.Violation;

/** Hears what happens in a node. It is called by the thread that drives the node, so be quick. */
public interface NodeListener {
  /** Hears nothing. */
  NodeListener NONE = new NodeListener() {};

  /** A stream's slot has come: a packet that is sent during this call leaves in it. */
  default void packetDue(OutboundStream stream) {}

  /** A stream's state or the cause of its refusal has changed. */
  default void streamChanged(OutboundStream stream) {}

  /** The master's view has changed. Usable links have reliability 1, and the others 0. */
  default void topologyChanged(Topology view) {}

  /**
   * A schedule has taken effect at the master, which made it for this problem. The problem's
   * reliabilities are the bounds on the master's estimates that the schedule was checked against.
   */
  default void scheduleActivated(Problem problem, Schedule schedule) {}

  /** The master's checker has refused a new schedule, so the old one goes on. */
  default void scheduleDiscarded(List<Violation> violations) {}
}
