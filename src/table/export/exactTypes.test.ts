import fc from "fast-check";
import { expect, test } from "vitest";
import { readCells } from "../../formats/registry.ts";
import { open } from "../testing/read.ts";
import { FITS_BY_FORM, fitsOf } from "./exactTypes.ts";

const spelling = fc.oneof(
  fc.stringMatching(/^-?[0-2]{0,9}(\.0{0,7}[0-29]{0,9})?$/),
  fc.stringMatching(/^[12][059]\d\d-[01][0-3]-[0-3][019]([ T][012][034]:[056]0:[056]9(\.5)?)?$/),
  fc.stringMatching(/^[-+. 0-2e:]{0,12}$/),
);

test("a cell that the kernel takes for exact fits the same types as its text", async () => {
  const numRuns = 5000 * Number(process.env.FUZZ_RUNS ?? 1);
  const cells = fc.sample(spelling, { seed: 28, numRuns });
  const lines = cells.map((cell, i) => `1.5,2.5,${i % 3 ? cell : `"${cell}"`}\n`);
  const [file] = (await open(`lat,lon,cell\n${lines.join("")}`)).files;
  const request = { wanted: [{ index: 2, as: "exact" as const }], yieldIfDue: async () => {} };
  const range = { ...file.content, ...file.partitions(Infinity)[0] };
  const fits = [];
  let taken = 0;
  for await (const batch of readCells(file.source, range, request)) {
    for (const code of batch.columns[0].codes.subarray(0, batch.rowCount)) {
      fits.push(code < 0 ? FITS_BY_FORM[~code] : fitsOf(batch.texts[code]));
      taken += +(code < 0);
    }
  }
  expect(cells.filter((cell, i) => fits[i] !== fitsOf(cell))).toEqual([]);
  expect(taken).toBeGreaterThan(numRuns / 10);
});
