package tdmh.mac;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.security.SessionKeys;
import tdmh.mac.internal.wire.ConfirmationMessage;
import tdmh.mac.internal.wire.UplinkItem;

/**
 * A member's side of joining a secured network, by challenge and response. An authentic sync flood
 * may be a replay, so the node sends a random number to the master, and trusts its time only when a
 * flood that is sealed for that time brings the number back.
 */
final class Admission {
  /**
   * The node gives up after this many times the rounds that a challenge and its answer may take.
   */
  private static final int PATIENCE = 4;

  private static final int ANSWER_ROUNDS = 4;

  private final int self;
  private final int roundSlots;
  private final @Nullable SessionKeys keys;
  private long firstAskedSlot = Long.MAX_VALUE;
  private long nextAskSlot;

  /** Without keys the network is unsecured, and the node is confirmed from the start. */
  Admission(int self, int roundSlots, @Nullable SessionKeys keys) {
    this.self = self;
    this.roundSlots = roundSlots;
    this.keys = keys;
  }

  boolean isConfirmed() {
    return keys == null || keys.isConfirmed();
  }

  /** Sends the challenge in this turn, unless the last one may still be on its way. */
  void challenge(long slot, int hop, Consumer<UplinkItem> towardsMaster) {
    if (keys != null && !keys.isConfirmed() && slot >= nextAskSlot) {
      firstAskedSlot = Math.min(firstAskedSlot, slot);
      nextAskSlot = slot + (hop + 1L) * roundSlots;
      towardsMaster.accept(new UplinkItem.Challenge(self, slot, challengeOf(keys)));
    }
  }

  void accept(ConfirmationMessage message) {
    if (keys != null
        && message.answers().contains(new ConfirmationMessage.Answer(self, challengeOf(keys)))) {
      keys.confirm();
    }
  }

  /** Whether the answer is so late that the floods which the node follows may be a recording. */
  boolean isOverdue(long slot, int hop) {
    return !isConfirmed()
        && slot - (long) PATIENCE * (hop + ANSWER_ROUNDS) * roundSlots > firstAskedSlot;
  }

  private static long challengeOf(SessionKeys keys) {
    return ConfirmationMessage.challengeOf(keys.joinId());
  }
}
