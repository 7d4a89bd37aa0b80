package tdmh.mac.testing;

import java.util.ArrayList;
import java.util.List;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.sim.SimulationObserver;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/** Keeps everything that a short simulation shows its observer. */
public final class Sniffer implements SimulationObserver {
  /** Opens the frames of any network with the default PAN id. */
  public static final FrameCodec CODEC = new FrameCodec(NetworkConfig.defaults(), 256);

  private final List<Sent> frames = new ArrayList<>();
  private final List<Topology> views = new ArrayList<>();

  /** A frame on the air. */
  public record Sent(long nanos, NodeId sender, int channel, byte[] frame) {
    public Frame open() {
      return CODEC.open(frame);
    }

    public double seconds() {
      return nanos / 1e9;
    }
  }

  @Override
  public void frameSent(long nanos, NodeId sender, int channel, byte[] frame) {
    frames.add(new Sent(nanos, sender, channel, frame));
  }

  @Override
  public void viewChanged(long nanos, Topology view) {
    views.add(view);
  }

  public List<Sent> frames() {
    return frames;
  }

  public List<Sent> frames(Frame.Kind kind) {
    return frames.stream().filter(sent -> sent.open().kind() == kind).toList();
  }

  public List<Topology> views() {
    return views;
  }
}
