/** The one class that Z3's Java binding calls to load its native library. */
@NullMarked
package tools.aqua.turnkey.support;

import org.jspecify.annotations.NullMarked;
