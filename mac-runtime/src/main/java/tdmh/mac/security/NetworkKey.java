package tdmh.mac.security;

import java.security.SecureRandom;
import tdmh.models.InputException;

/**
 * The secret that all nodes of a secured network share. It seals no frame itself: the keys that do
 * are derived from it.
 */
public final class NetworkKey {
  public static final int BYTES = 16;

  private final byte[] bytes;

  private NetworkKey(byte[] bytes) {
    this.bytes = bytes;
  }

  /** A new key from {@link SecureRandom}. */
  public static NetworkKey generate() {
    byte[] bytes = new byte[BYTES];
    new SecureRandom().nextBytes(bytes);
    return new NetworkKey(bytes);
  }

  public static NetworkKey of(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new InputException(
          "The key has " + bytes.length + " bytes.", "Give a key of " + BYTES + " bytes.");
    }
    return new NetworkKey(bytes.clone());
  }

  /** A copy of the secret. */
  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public String toString() {
    return "NetworkKey[secret]";
  }
}
