package tdmh.mac.internal.schedule;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.ByteWriter;
import tdmh.mac.internal.wire.Fragment;

/** A node's side of distribution: it gathers fragments, and knows which schedule is in force. */
public final class ScheduleStore {
  private final int maxNodes;
  private final Map<Integer, Fragment> fullPieces = new TreeMap<>();
  private final Map<Integer, Fragment> deltaPieces = new TreeMap<>();

  private ScheduleImage before = ScheduleImage.EMPTY;
  private ScheduleImage held = ScheduleImage.EMPTY;
  private long heldVersion;
  private long announcedVersion;
  private long activationTile;

  public ScheduleStore(int maxNodes) {
    this.maxNodes = maxNodes;
  }

  /** The newest schedule that this node has in full, whether or not it is in force. */
  public ScheduleImage held() {
    return held;
  }

  public boolean isCurrent() {
    return heldVersion == announcedVersion;
  }

  public long activationTile() {
    return activationTile;
  }

  /** The schedule that the network runs in this tile, or null if this node has missed it. */
  public @Nullable ScheduleImage inForce(long tile) {
    long version = tile >= activationTile ? announcedVersion : announcedVersion - 1;
    return heldVersion == version ? held : before.version() == version ? before : null;
  }

  /**
   * Takes the latest announcement, even of a lower version, so that a damaged frame cannot mislead
   * a node for long.
   */
  public void announced(long version, long fromTile) {
    activationTile = fromTile;
    if (version != announcedVersion) {
      announcedVersion = version;
      fullPieces.clear();
      deltaPieces.clear();
    }
  }

  /** Takes the announced version in full. */
  public void adopt(ScheduleImage image) {
    before = held;
    held = image;
    heldVersion = image.version();
  }

  /** Keeps a fragment. Repeats fill one another's gaps. */
  public void accept(Fragment fragment) {
    announced(fragment.version(), fragment.activationTile());
    boolean lacksBase = fragment.delta() && heldVersion != announcedVersion - 1;
    if (isCurrent() || lacksBase) {
      return;
    }
    Map<Integer, Fragment> pieces = fragment.delta() ? deltaPieces : fullPieces;
    pieces.put(fragment.index(), fragment);
    if (pieces.size() >= fragment.count()) {
      ByteWriter whole = new ByteWriter();
      pieces.values().forEach(piece -> whole.bytes(piece.bytes()));
      pieces.clear();
      ScheduleImage base = fragment.delta() ? held : ScheduleImage.EMPTY;
      adopt(base.apply(whole.toArray(), announcedVersion, maxNodes));
    }
  }
}
