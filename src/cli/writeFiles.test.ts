import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { bytesSource } from "../formats/bytes/source.ts";
import { fileSources } from "./host/fileSource.ts";
import { checkDestination, writeFiles } from "./writeFiles.ts";

let folder, notes;
beforeEach(() => {
  folder = fs.mkdtempSync(path.join(tmpdir(), "atlas-out-"));
  notes = "";
  vi.spyOn(process.stderr, "write").mockImplementation((text) => !!(notes += text));
});
afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const at = (name) => path.join(folder, name);
const out = (more) => ({ folder, isWholeSet: true, sources: [], flagFiles: [], ...more });
const all = () =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(at(name), "utf8")]),
  );
const OLD = { "centroids.csv": "old", "points.csv": "old", "areas.geojson": "old" };
const systemError = (code) => Object.assign(new Error(code), { code, syscall: "write" });

test("a failed write says why, and leaves the earlier results whole", async () => {
  await writeFiles(out(), OLD);
  const before = all();
  const files = {
    "centroids.csv": "new",
    "points.csv": () => Promise.reject(systemError("ENOSPC")),
  };
  await expect(writeFiles(out(), files)).rejects.toThrow(
    /points.csv cannot be written: the disk is full/,
  );
  expect(all()).toEqual(before);
});

test("whichever file cannot be moved, the earlier results come back", async () => {
  await writeFiles(out(), OLD);
  const [before, rename] = [all(), fs.renameSync];
  for (let failing = 0; failing < 7; failing++) {
    let moves = 0;
    vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
      if (moves++ === failing) throw systemError("EBUSY");
      rename(from, to);
    });
    const written = writeFiles(out(), { "centroids.csv": "new", "points.csv": "new" });
    await expect(written).rejects.toThrow("another program");
    expect(all()).toEqual(before);
  }
});

test("earlier results go, unless they were edited or are an input, and other files stay", async () => {
  await writeFiles(out(), { ...OLD, "profile.csv": "old" });
  for (const name of ["profile.csv", "periods.csv", "notes.txt"]) fs.writeFileSync(at(name), "own");
  await writeFiles(out({ flagFiles: [at("centroids.csv")] }), { "sweep.csv": "new" });
  const listed = () =>
    Object.keys(all())
      .filter((name) => name[0] !== ".")
      .join(" ");
  expect(listed()).toBe("centroids.csv notes.txt periods.csv profile.csv sweep.csv");
  expect(notes).toContain("also has centroids.csv, profile.csv, periods.csv");
  await writeFiles(out(), { "sweep.csv": "newer" });
  expect(listed()).toBe("notes.txt periods.csv profile.csv sweep.csv");
});

test("an export by itself removes nothing", async () => {
  await writeFiles(out(), OLD);
  await writeFiles(out({ isWholeSet: false }), { "points.geojson": "new" });
  expect(all()).toMatchObject(OLD);
});

test("an input is known through a link, and through a pipe", async () => {
  fs.writeFileSync(at("points.csv"), "data");
  fs.linkSync(at("points.csv"), at("link"));
  for (const sources of [
    await fileSources([at("link")]),
    [bytesSource(Buffer.from("data"), "standard input")],
  ])
    await expect(checkDestination(out({ sources }), ["points.csv"])).rejects.toThrow("is an input");
});

test("the check of a folder leaves no trace, and finds what stands in the way", async () => {
  await checkDestination(out({ folder: at("a/b") }), ["points.csv"]);
  expect(all()).toEqual({});
  fs.writeFileSync(at("a"), "");
  await expect(checkDestination(out({ folder: at("a/b") }), [])).rejects.toThrow("a file stands");
  fs.mkdirSync(at("points.csv"));
  await expect(checkDestination(out(), ["points.csv"])).rejects.toThrow("is a folder");
});

test("a folder's results are not its input", async () => {
  fs.writeFileSync(at("profile.csv"), "the user's own");
  await writeFiles(out(), OLD);
  await writeFiles(out({ folder: at("results") }), OLD);
  expect((await fileSources([folder])).map(({ name }) => name)).toEqual([at("profile.csv")]);
});
