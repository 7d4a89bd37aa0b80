package tdmh.models.internal.importing;

/** What the number on a link measures. */
public enum LinkMetric {
  RELIABILITY,
  LOSS,
  ETX,
  RSSI
}
