package tdmh.mac.testing;

import java.util.ArrayList;
import java.util.List;
import tdmh.mac.internal.wire.Frames;
import tdmh.mac.sim.SimulationObserver;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/** Keeps everything that a short simulation shows its observer. */
public final class Sniffer implements SimulationObserver {
  private final List<Sent> frames = new ArrayList<>();
  private final List<Topology> views = new ArrayList<>();

  /** A frame on the air. */
  public record Sent(long nanos, NodeId sender, byte[] frame) {
    public double seconds() {
      return nanos / 1e9;
    }
  }

  @Override
  public void frameSent(long nanos, NodeId sender, byte[] frame) {
    frames.add(new Sent(nanos, sender, frame));
  }

  @Override
  public void viewChanged(long nanos, Topology view) {
    views.add(view);
  }

  public List<Sent> frames() {
    return frames;
  }

  public List<Sent> frames(Frames.Kind kind) {
    return frames.stream().filter(sent -> Frames.is(kind, sent.frame)).toList();
  }

  public List<Topology> views() {
    return views;
  }
}
