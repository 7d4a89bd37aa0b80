package tdmh.mac.internal.security;

import org.jspecify.annotations.Nullable;
import tdmh.mac.security.SealedFrame;

/**
 * One node's keys for one session, which is one run of the master. All nodes share the session key.
 * A node whose time the master has not confirmed yet may be living in a replayed past, so it seals
 * its own frames with a join key that nobody has used before.
 */
public final class SessionKeys {
  private final KeyDerivation derivation;
  private final long sessionId;
  private final Ccm sessionKey;
  private @Nullable Long joinId;
  private boolean confirmed;
  private long lastAsn = -1;

  SessionKeys(KeyDerivation derivation, long sessionId) {
    this.derivation = derivation;
    this.sessionId = sessionId;
    sessionKey = derivation.derive(KeyDerivation.SESSION_KEY_INDEX, sessionId, 0);
  }

  public long sessionId() {
    return sessionId;
  }

  /** The random number that names this node's join key, and is its challenge to the master. */
  public long joinId() {
    // Drawn late, because a searching node makes keys for every frame that claims to be a sync.
    if (joinId == null) {
      joinId = derivation.drawJoinId();
    }
    return joinId;
  }

  public Ccm sessionKey() {
    return sessionKey;
  }

  /** The join key of this node or of a neighbour. */
  public Ccm joinKey(long id) {
    return derivation.derive(KeyDerivation.JOIN_KEY_INDEX, sessionId, id);
  }

  public boolean isConfirmed() {
    return confirmed;
  }

  /** The master has answered the challenge, so the node's time is the present. */
  public void confirm() {
    confirmed = true;
  }

  /** Reserves an absolute slot number for one frame. False unless it is above all earlier ones. */
  public boolean reserve(long asn) {
    boolean unused = asn > lastAsn;
    lastAsn = Math.max(lastAsn, asn);
    return unused;
  }

  public void report(SealedFrame frame) {
    derivation.observer().accept(frame);
  }
}
