package tdmh.mac.internal.security;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import tdmh.mac.security.NetworkKey;
import tdmh.mac.security.SealedFrame;

/**
 * Derives the keys that seal frames from the network key, by HKDF with SHA-256, and draws the
 * random numbers that make each of them new.
 */
public final class KeyDerivation {
  public static final int SESSION_KEY_INDEX = 1;
  public static final int JOIN_KEY_INDEX = 2;

  private final NetworkKey root;
  private final RandomGenerator entropy;
  private final Consumer<SealedFrame> observer;

  public KeyDerivation(NetworkKey root, RandomGenerator entropy, Consumer<SealedFrame> observer) {
    this.root = root;
    this.entropy = entropy;
    this.observer = observer;
  }

  /** The master's keys for a new session, which lasts until it stops. */
  public SessionKeys startSession() {
    SessionKeys keys = joinSession(entropy.nextLong());
    keys.confirm();
    return keys;
  }

  /** A member's keys for one attempt to join a session. */
  public SessionKeys joinSession(long sessionId) {
    return new SessionKeys(this, sessionId);
  }

  Ccm derive(int keyIndex, long sessionId, long joinId) {
    ByteBuffer info = ByteBuffer.allocate(1 + 2 * Long.BYTES);
    info.put((byte) keyIndex).putLong(sessionId).putLong(joinId);
    HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(root.bytes(), null, info.array()));
    byte[] key = new byte[NetworkKey.BYTES];
    hkdf.generateBytes(key, 0, key.length);
    return new Ccm(key);
  }

  long drawJoinId() {
    return entropy.nextLong();
  }

  Consumer<SealedFrame> observer() {
    return observer;
  }
}
