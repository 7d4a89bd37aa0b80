package tdmh.mac.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.UplinkStatus;

/**
 * Moves uplink turns to where the items queue. A node estimates each neighbour's backlog from the
 * frames that it overhears. With nothing waiting itself, it lends its next turn to the neighbour
 * with the most. A borrowed turn that it no longer needs follows its items to the forwardee. A
 * lender is silent in that turn, so nothing collides even if the offer is lost.
 */
final class TurnLending {
  /** Just under the estimate for the least backlog that a node can announce. */
  private static final double LEND_ABOVE_TURNS = 0.45;

  private final int self;
  private final double[] backlogTurns;

  /** The nodes whose next turn is lent, and those of them that lent it to this node. */
  private final BitSet lenders = new BitSet();

  private final BitSet creditors = new BitSet();

  /** Whether there is any lender. Seldom true, and asked in every turn. */
  private boolean hasLoans;

  TurnLending(int maxNodes, int self) {
    this.self = self;
    backlogTurns = new double[maxNodes];
  }

  /** Takes in the status of a turn, this node's own included. */
  void note(int sender, int forwardee, UplinkStatus status) {
    // The backlog is rounded up on the air.
    backlogTurns[sender] = Math.max(0, status.backlogTurns() - 0.5);
    if (forwardee != 0) {
      backlogTurns[forwardee] += (double) status.newShare() / UplinkStatus.MOST;
    }
    UplinkStatus.Loan loan = status.loan();
    if (loan != null) {
      hasLoans = true;
      lenders.set(loan.owner());
      creditors.set(loan.owner(), loan.borrower() == self);
      backlogTurns[loan.borrower()]--;
    }
  }

  /** Uses up any loan of the turn that starts now. */
  Forwarder.Turn start(int owner) {
    if (hasLoans && lenders.get(owner)) {
      boolean borrowed = creditors.get(owner);
      lenders.clear(owner);
      creditors.clear(owner);
      hasLoans = !lenders.isEmpty();
      return borrowed ? Forwarder.Turn.BORROWED : Forwarder.Turn.LENT;
    }
    return owner == self ? Forwarder.Turn.OWN : Forwarder.Turn.ANOTHERS;
  }

  /** Those of the nodes that would pass an item on soonest. */
  List<Integer> leastBusy(List<Integer> nodes) {
    List<Integer> best = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    for (int node : nodes) {
      double wait = waitTurns(node);
      if (wait < least) {
        least = wait;
        best.clear();
      }
      if (wait == least) {
        best.add(node);
      }
    }
    return best;
  }

  /** The turn to give away, if any, at the end of a turn that leaves no item unsent. */
  UplinkStatus.@Nullable Loan loan(
      Forwarder.Turn turn, BitSet neighbours, int forwardee, int newShare) {
    int spare = creditors.nextSetBit(0);
    if (spare < 0 && turn == Forwarder.Turn.BORROWED && !lenders.get(self)) {
      spare = self;
    }
    if (spare >= 0 && newShare > 0 && forwardee != 0) {
      return new UplinkStatus.Loan(spare, forwardee);
    }
    int owner = spare < 0 && turn == Forwarder.Turn.OWN ? self : spare;
    UplinkStatus.Loan loan = null;
    double most = LEND_ABOVE_TURNS;
    for (int node = neighbours.nextSetBit(1); node >= 0; node = neighbours.nextSetBit(node + 1)) {
      double backlog =
          backlogTurns[node] + (node == forwardee ? (double) newShare / UplinkStatus.MOST : 0);
      if (owner >= 0 && backlog > most) {
        loan = new UplinkStatus.Loan(owner, node);
        most = backlog;
      }
    }
    return loan;
  }

  private double waitTurns(int node) {
    return backlogTurns[node] + (lenders.get(node) ? 1 : 0);
  }
}
