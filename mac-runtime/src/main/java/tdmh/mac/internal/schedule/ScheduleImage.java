package tdmh.mac.internal.schedule;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import tdmh.mac.internal.wire.ByteReader;
import tdmh.mac.internal.wire.ByteWriter;
import tdmh.mac.internal.wire.StreamKey;

/**
 * A whole schedule: the grant of each stream, by its key. Versions count up from 0, the empty one.
 */
public record ScheduleImage(long version, SortedMap<Integer, Grant> grants) {
  public static final ScheduleImage EMPTY = new ScheduleImage(0, Collections.emptySortedMap());

  /** The changes that turn {@code base} into this, and a checksum of the outcome. */
  public byte[] encodeFrom(ScheduleImage base) {
    return changesFrom(base).fixed(checksum(), 4).toArray();
  }

  /** The schedule that encoded changes make of this one. */
  public ScheduleImage apply(byte[] changes, long newVersion, int maxNodes) {
    ByteReader in = new ByteReader(changes, 0);
    SortedMap<Integer, Grant> changed = new TreeMap<>(grants);
    for (long left = in.varint(); left > 0; left--) {
      changed.remove(StreamKey.read(in, maxNodes));
    }
    for (long left = in.varint(); left > 0; left--) {
      changed.put(StreamKey.read(in, maxNodes), Grant.read(in, maxNodes));
    }
    ScheduleImage outcome = new ScheduleImage(newVersion, changed);
    ByteReader.require(in.fixed(4) == outcome.checksum(), "schedule with a wrong checksum");
    return outcome;
  }

  /** The streams that one node is the source of. */
  public SortedMap<Integer, Grant> grantsFrom(int source) {
    return grants.subMap(StreamKey.of(source, 0), StreamKey.of(source + 1, 0));
  }

  /** Whether the other schedule treats this stream exactly as this one does. */
  public boolean agreesWith(ScheduleImage other, int stream) {
    return Objects.equals(grants.get(stream), other.grants.get(stream));
  }

  private ByteWriter changesFrom(ScheduleImage base) {
    List<Integer> removed =
        base.grants.keySet().stream().filter(stream -> !grants.containsKey(stream)).toList();
    ByteWriter out = new ByteWriter().varint(removed.size());
    removed.forEach(stream -> StreamKey.write(stream, out));
    List<Map.Entry<Integer, Grant>> changed =
        grants.entrySet().stream().filter(entry -> !agreesWith(base, entry.getKey())).toList();
    out.varint(changed.size());
    for (Map.Entry<Integer, Grant> entry : changed) {
      StreamKey.write(entry.getKey(), out);
      entry.getValue().write(out);
    }
    return out;
  }

  private long checksum() {
    CRC32 crc = new CRC32();
    crc.update(changesFrom(EMPTY).varint(version).toArray());
    return crc.getValue();
  }
}
