package tdmh.verifier.flat;

/**
 * Identifies the path to which a transmission belongs.
 *
 * @param stream the stream's id, which may be unknown to the problem, or empty
 * @param index the path's position within its stream, from 0
 * @param label the path's name in messages
 * @param number unique in the whole schedule, even if a stream is listed twice
 * @param destination the position of its end among the stream's destinations, or {@link
 *     LabelledPath#NO_DESTINATION}
 */
public record PathId(String stream, int index, String label, int number, int destination) {}
