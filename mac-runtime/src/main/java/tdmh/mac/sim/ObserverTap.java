package tdmh.mac.sim;

import tdmh.mac.security.SealedFrame;
import tdmh.mac.sim.internal.Medium;
import tdmh.models.NodeId;

/** Shows the medium's frames to a run's observer. */
record ObserverTap(SimulationObserver observer) implements Medium.Tap {
  @Override
  public void frameSent(long nanos, NodeId sender, int channel, byte[] frame) {
    observer.frameSent(nanos, sender, channel, frame);
  }

  @Override
  public void sealedFrameSent(long nanos, NodeId sender, int channel, SealedFrame frame) {
    observer.sealedFrameSent(nanos, sender, channel, frame);
  }

  @Override
  public void strangerSent(long nanos, int channel, byte[] frame) {
    observer.strangerSent(nanos, channel, frame);
  }
}
