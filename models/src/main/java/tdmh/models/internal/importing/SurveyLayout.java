package tdmh.models.internal.importing;

/** What the rows of a table stand for. */
public enum SurveyLayout {
  LINKS,
  MATRIX,
  POSITIONS,
  ADJACENCY
}
