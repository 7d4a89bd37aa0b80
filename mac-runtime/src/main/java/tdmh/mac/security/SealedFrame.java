package tdmh.mac.security;

/**
 * A frame as a node sealed it, for a simulator that watches a secured network. Do not change the
 * arrays.
 *
 * @param key the derived AES key that sealed it
 * @param keyIndex the key's index in the security header: 1 for a session key, 2 for a join key
 * @param asn the absolute slot number in the nonce, which the frame itself does not carry
 * @param clear the same frame as an unsecured network would send it
 * @param bytes what goes on the air
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and an array's text hides the key.
public record SealedFrame(
    byte[] key, int keyIndex, long asn, byte[] nonce, byte[] clear, byte[] bytes) {}
