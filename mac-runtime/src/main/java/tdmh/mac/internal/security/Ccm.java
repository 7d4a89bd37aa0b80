package tdmh.mac.internal.security;

import java.util.Arrays;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.modes.CCMBlockCipher;
import org.bouncycastle.crypto.modes.CCMModeCipher;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/**
 * Bouncy Castle's AES-CCM (RFC 3610) under one key, with a tag of 8 bytes. The first bytes of a
 * message are only authenticated, and the rest are encrypted too. Not thread-safe.
 */
public final class Ccm {
  public static final int TAG_BYTES = 8;

  private final KeyParameter key;
  private final CCMModeCipher cipher = CCMBlockCipher.newInstance(AESEngine.newInstance());

  public Ccm(byte[] key) {
    this.key = new KeyParameter(key);
  }

  public byte[] key() {
    return key.getKey().clone();
  }

  /** The message, encrypted from index {@code clearBytes} on, and followed by its tag. */
  public byte[] seal(byte[] nonce, byte[] message, int clearBytes) {
    try {
      return process(true, nonce, message, clearBytes);
    } catch (InvalidCipherTextException onlyInDecryption) {
      throw new IllegalStateException(onlyInDecryption);
    }
  }

  /** The message that was sealed, or null if the tag is wrong. */
  public byte @Nullable [] open(byte[] nonce, byte[] sealed, int clearBytes) {
    try {
      return process(false, nonce, sealed, clearBytes);
    } catch (InvalidCipherTextException forged) {
      return null;
    }
  }

  private byte[] process(boolean sealing, byte[] nonce, byte[] input, int clearBytes)
      throws InvalidCipherTextException {
    cipher.init(sealing, new AEADParameters(key, TAG_BYTES * Byte.SIZE, nonce));
    cipher.processAADBytes(input, 0, clearBytes);
    byte[] output = Arrays.copyOf(input, input.length + (sealing ? TAG_BYTES : -TAG_BYTES));
    int written =
        cipher.processBytes(input, clearBytes, input.length - clearBytes, output, clearBytes);
    cipher.doFinal(output, clearBytes + written);
    return output;
  }
}
