/** AES-CCM, the derivation of keys, and a searching node's defence against replayed time. */
@NullMarked
package tdmh.mac.internal.security;

import org.jspecify.annotations.NullMarked;
