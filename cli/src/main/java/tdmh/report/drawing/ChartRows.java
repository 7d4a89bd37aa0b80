package tdmh.report.drawing;

/** What the rows of a slot chart stand for. */
public enum ChartRows {
  STREAM,
  NODE
}
