import { createWriteStream, existsSync } from "node:fs";
import { rename } from "node:fs/promises";
import path from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Options } from "../options.ts";
import { fromRoot } from "../paths.ts";
import {
  featureShape,
  hailShape,
  quotedShape,
  type Shape,
  spacedShape,
  taxiShape,
  worldShape,
} from "./shapes.ts";

export interface Input {
  name: string;
  files: string[];
}

export interface Inputs {
  /** Points over the whole world. Null when the user's file is the only input. */
  world(): Promise<Input | null>;
  /** The taxi-shaped file, or the user's. */
  large(): Promise<Input>;
  hail(years: number): Promise<Input>;
  features(): Promise<Input>;
  /** The taxi-shaped rows, with every cell in quotes. */
  quoted(): Promise<Input>;
  /** A few of those rows, far apart: the rest is line feeds. */
  emptyLines(): Promise<Input>;
}

/** Real files that are not ours to keep in the repository. */
export const SHARED_DATA = fromRoot("../shared/data");

const BATCH_ROWS = 1000;

function* textOf({ header, row }: Shape, rows: number): Generator<string> {
  yield `${header}\n`;
  for (let done = 0; done < rows; done += BATCH_ROWS)
    yield `${Array.from({ length: Math.min(BATCH_ROWS, rows - done) }, row).join("\n")}\n`;
}

/** A file gets its name only once it is whole, so one that is there can be used again. */
export async function made(file: string, shape: () => Shape, rows: number): Promise<string> {
  if (existsSync(file)) return file;
  console.error(`Making ${path.basename(file)}…`);
  await pipeline(
    Readable.from(textOf(shape(), rows)),
    file.endsWith(".gz") ? createGzip({ level: 3, chunkSize: 2 ** 20 }) : new PassThrough(),
    createWriteStream(`${file}.partial`),
  );
  await rename(`${file}.partial`, file);
  return file;
}

const existing = (file: string): Input => ({ name: path.basename(file), files: [file] });

export function inputsFor({ rows, file, quick }: Options, folder: string): Inputs {
  const plain = async (name: string, shape: () => Shape, count: number) => ({
    name,
    files: [await made(path.join(folder, `${name}-${count}.csv`), shape, count)],
  });
  const dbpedia = path.join(SHARED_DATA, "studies/dbpedia.csv");
  return {
    async world() {
      if (file) return null;
      if (!quick && existsSync(dbpedia)) return existing(dbpedia);
      return plain("world", worldShape, rows.world);
    },
    large: async () => (file ? existing(file) : plain("taxi", taxiShape, rows.taxi)),
    async hail(years) {
      const files: string[] = [];
      for (let year = 2007; year < 2007 + years; year++) {
        const name = path.join(folder, `hail-${rows.hailYear}-${year}.csv.gz`);
        files.push(await made(name, () => hailShape(year), rows.hailYear));
      }
      return { name: "hail", files };
    },
    quoted: () => plain("quoted", () => quotedShape(taxiShape()), rows.taxi),
    emptyLines: () =>
      plain("empty", () => spacedShape(taxiShape(), 10_000), Math.round(rows.taxi / 127)),
    features: () => plain("features", featureShape, rows.features),
  };
}
