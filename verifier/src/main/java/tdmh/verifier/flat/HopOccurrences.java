package tdmh.verifier.flat;

import java.util.NavigableSet;
import tdmh.models.Hop;
import tdmh.models.StreamSpec;

/**
 * The slots in which a slot table lists one hop of one path.
 *
 * @param hop the hop, moved to slot 0
 */
public record HopOccurrences(StreamSpec spec, PathId path, Hop hop, NavigableSet<Integer> slots) {}
