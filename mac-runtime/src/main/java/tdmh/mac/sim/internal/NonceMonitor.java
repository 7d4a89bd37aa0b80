package tdmh.mac.sim.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import tdmh.mac.security.SealedFrame;

/**
 * Counts frames that went on the air with the key and nonce of an earlier frame, but with other
 * bytes. It keeps 64-bit digests of the last million nonces.
 */
public final class NonceMonitor {
  private static final int REMEMBERED_NONCES = 1_000_000;
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Map<Long, Long> framesByNonce = new LinkedHashMap<>();
  private long reuses;

  void sent(SealedFrame frame) {
    long bytes = digest(0, frame.bytes());
    Long earlier = framesByNonce.putIfAbsent(digest(digest(0, frame.key()), frame.nonce()), bytes);
    reuses += earlier != null && earlier != bytes ? 1 : 0;
    if (framesByNonce.size() > REMEMBERED_NONCES) {
      framesByNonce.remove(framesByNonce.keySet().iterator().next());
    }
  }

  public long reuses() {
    return reuses;
  }

  private static long digest(long seed, byte[] bytes) {
    long digest = seed + bytes.length;
    for (byte next : bytes) {
      digest = (digest ^ (digest >>> Integer.SIZE) ^ next) * ODD_MULTIPLIER;
    }
    return digest;
  }
}
