interface FormSpec {
  name: string;
  ending: string;
  /** Its rows, as a share of those of the plain CSV. */
  share: number;
  /** What the peer reads it with. */
  reader: string;
  /** The speed-up that is aimed at. */
  least?: number;
}

const csv = { ending: "csv", share: 1, reader: "Polars" };
const gis = { share: 1 / 4, reader: "pyogrio" };

/** The forms that `peers/forms.py` makes and reads. */
export const FORMS = {
  csv: { ...csv, name: "Plain CSV", least: 1.1 },
  breaks: { ...csv, name: "CSV with a line break in every row", least: 1.2 },
  wkt: { ...csv, name: "CSV with WKT points", least: 1.2 },
  minutes: { ...csv, name: "CSV in degrees and minutes", least: undefined },
  jsonl: { name: "JSON Lines", ending: "jsonl", share: 1, reader: "DuckDB", least: 1.5 },
  zstd: { ...csv, name: "Parquet with zstd", ending: "parquet", least: 0.8 },
  geojson: { ...gis, name: "GeoJSON", ending: "geojson", reader: "DuckDB", least: 1.5 },
  gpkg: { ...gis, name: "GeoPackage", ending: "gpkg", least: 0.7 },
  shp: { ...gis, name: "Shapefile", ending: "shp", least: 1 },
  gpx: { ...gis, name: "GPX", ending: "gpx", least: 1.2 },
  kml: { ...gis, name: "KML", ending: "kml", least: 1 },
  xlsx: { name: "xlsx", ending: "xlsx", share: 1 / 8, reader: "python-calamine", least: 1 },
} satisfies Record<string, FormSpec>;

export type Form = keyof typeof FORMS;
