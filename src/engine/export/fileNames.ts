/** The files that the engine writes. A name says what a file holds, and in which format. */
export const EXPORT_FILES = [
  "points.csv",
  "points.parquet",
  "points.geojson",
  "centroids.geojson",
  "areas.geojson",
  "results.xlsx",
  "report.html",
  "moved.csv",
] as const;

export type ExportFile = (typeof EXPORT_FILES)[number];
