// What tools leave beside the data in a folder or an archive.

/** Markers of Spark, checksums, hidden files, and the lock files of Office. */
const OF_TOOLS = /^(\.|~\$)|\.crc$|^_(SUCCESS|(common_)?metadata|(started|committed)_.*)$/;
const NOTE = /^(Thumbs\.db|desktop\.ini|(readme|licen[cs]e)(\.(txt|md|pdf|html))?)$/i;
/** What describes a layer, and the projects and styles of QGIS and ArcGIS. */
const OF_GIS =
  /\.(csvt|prj|cpg|qmd|gpkg-(shm|wal|journal)|qg[sz]~?|qgd|qlr|qml|sld|mxd|aprx|mapx|a?tbx|lyrx?|aux\.xml|sr\.lock)$|_attachments\.zip$/i;

export const baseName = (path: string): string => path.replace(/^.*[\\/]/s, "");

export const isClutter = (path: string): boolean =>
  [OF_TOOLS, NOTE, OF_GIS].some((pattern) => pattern.test(baseName(path)));

/** As Spark has it, `_a=1` is a partition. A Delta table's log is no data, but is needed. */
export const isHiddenFolder = (name: string): boolean =>
  /^(\.[^.]|_[^=]*$)/.test(name) && name !== "_delta_log";

/** Of paths with slashes. A folder that holds all the rest is meant, whatever its name. */
export function outsideHiddenFolders<File>(files: File[], pathOf: (file: File) => string): File[] {
  const foldersOf = (file: File) => pathOf(file).split("/").slice(0, -1);
  const seen = files.filter((file) => !foldersOf(file).includes("__MACOSX"));
  const tops = new Set(seen.map((file) => foldersOf(file)[0]));
  return seen.filter(
    (file) =>
      !foldersOf(file)
        .slice(tops.size === 1 ? 1 : 0)
        .some(isHiddenFolder),
  );
}
