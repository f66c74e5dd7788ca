import { appendFile, mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, test } from "vitest";
import { gunzip } from "../../formats/bytes/gzip.ts";
import { fixturePath, STOPS } from "../../formats/testing/stops.ts";
import { read, refusal } from "../../table/testing/read.ts";
import { fileSources } from "./fileSource.ts";

let folder;
beforeEach(async () => void (folder = await mkdtemp(path.join(tmpdir(), "centroid-atlas-"))));
afterEach(() => rm(folder, { recursive: true }));

async function write(name, content) {
  const file = path.join(folder, name);
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(file, content);
  return file;
}

test("a folder is read in the order of its names, without its clutter", async () => {
  await write("year=10/part-0.gz", Buffer.concat([gzipSync("lat,lon\n12"), gzipSync(".5,20.5\n")]));
  await write("year=9/part-0", "lat,lon\n11.5,20.5\n");
  await write("_temporary/part-0", "lat,lon\n13.5,20.5\n");
  await write("_SUCCESS", "");
  expect([...(await read(await fileSources([folder]))).latDeg]).toEqual([11.5, 12.5]);
});

test("a partition of a Delta Lake table brings the table's log", async () => {
  await write("n=1/old", "lat,lon\n11.5,20.5\n");
  await write("n=1/new", "lat,lon\n12.5,20.5\n");
  await write("_delta_log/0.json", '{"add":{"path":"n=1/new"}}\n');
  for (const name of [folder, path.join(folder, "n=1")])
    expect([...(await read(await fileSources([name]))).latDeg]).toEqual([12.5]);
});

test("a GeoPackage brings its log", async () => {
  const { points } = await read(await fileSources([fixturePath("edited.gpkg")]));
  expect(points).toHaveLength(STOPS.length);
});

test("a gzip file that is cut short is refused", async () => {
  const file = await write("a.gz", gzipSync("lat,lon\n11.5,20.5\n").subarray(0, -3));
  expect((await refusal(await fileSources([file]))).code).toBe("damaged");
});

test("a gzip file that shrinks while it is inflated is refused", async () => {
  const file = await write("a.gz", gzipSync(new Uint8Array(2 ** 22), { level: 0 }));
  const [source] = await fileSources([file]);
  const chunks = gunzip(source, () => {});
  await chunks.next();
  await writeFile(file, "");
  const readOn = async () => {
    while (!(await chunks.next()).done);
  };
  await expect(readOn()).rejects.toThrow("has been changed");
});

test("a file that has changed or gone since it was opened is refused", async () => {
  const file = await write("a.csv", "lat,lon\n11.5,20.5\n");
  const sources = await fileSources([file]);
  await appendFile(file, "12.5,20.5\n");
  expect((await refusal(sources)).message).toContain("Open it again");
  await rm(file);
  expect((await refusal(sources)).message).toContain("Open it again");
});

test("a wrong path and an empty folder are named", async () => {
  await expect(fileSources([path.join(folder, "a.csv")])).rejects.toThrow(/a.csv.*no such file/);
  await expect(fileSources([folder])).rejects.toThrow("is empty");
});
