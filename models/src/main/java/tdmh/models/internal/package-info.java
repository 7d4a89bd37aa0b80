/** Shared by the tdmh modules. Not API: anything here may change in any release. */
@NullMarked
package tdmh.models.internal;

import org.jspecify.annotations.NullMarked;
