package tdmh.verifier.internal;

import java.util.NavigableSet;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;

/** The slots in which a slot table has one path of a stream use one link. */
public record Series(
    StreamSpec spec, String pathLabel, NodeId tx, NodeId rx, NavigableSet<Integer> slots) {}
