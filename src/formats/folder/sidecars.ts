// A shapefile is several files with one name and different endings.
import type { Source } from "../bytes/source.ts";

const PART = /\.(shp|shx|dbf|prj|cpg)$/i;
/** Also the indexes and notes that GIS programs leave. */
const SIDECAR =
  /\.(shx|dbf|sbn|sbx|fbn|fbx|ain|aih|qix|qpj|fix|cst|idm|ind|(shp\.)?(\w+\.)?(xml|html)|\w+\.atx)$/i;

const stemOf = (name: string) => name.replace(/\.[^./\\]*$/, "").toLowerCase();

export const isShapefilePart = (name: string): boolean => PART.test(name);

/** Whether a file must be read with another: a part of its shapefile, or a log of its GeoPackage. */
export const goesWith = (name: string, other: string): boolean =>
  /\.(shp|shx|dbf)$/i.test(other)
    ? isShapefilePart(name) && stemOf(name) === stemOf(other)
    : name === `${other}-wal` || name === `${other}-journal`;

/** The file with the same name and this ending. */
export function siblingOf(
  { name }: Source,
  ending: string,
  siblings: Source[],
): Source | undefined {
  const wanted = `${stemOf(name)}.${ending}`;
  return siblings.find((one) => one.name.toLowerCase() === wanted);
}

/** All but the files that only go with a .shp file among them. */
export function withoutSidecars(sources: Source[]): Source[] {
  const stems = sources.flatMap(({ name }) => (/\.shp$/i.test(name) ? `${stemOf(name)}.` : []));
  const isSidecar = (name: string) =>
    stems.some(
      (stem) => name.startsWith(stem) && SIDECAR.exec(name.slice(stem.length - 1))?.index === 0,
    );
  return sources.filter(({ name }) => !isSidecar(name.toLowerCase()));
}
