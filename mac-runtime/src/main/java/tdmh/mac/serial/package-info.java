/** Radios on serial lines: finding, probing, driving and emulating them. */
@NullMarked
package tdmh.mac.serial;

import org.jspecify.annotations.NullMarked;
