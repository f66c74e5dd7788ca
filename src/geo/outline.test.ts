import { expect, test } from "vitest";
import { outlineOf } from "./outline.ts";

test("a long edge is split, and takes the short way over the date line", () => {
  const { lonDeg, ends } = outlineOf([
    [178, -178].map((lon) => [lon, 0]),
    [7, 7.5].map((lon) => [lon, 8, 100]),
  ]);
  expect([...lonDeg]).toEqual([178, 179, 180, -179, -178, 7, 7.5]);
  expect([...ends]).toEqual([5, 7]);
});

test("projected shapes are refused with the cause", () => {
  expect(() => outlineOf([[[530000, 180000]]])).toThrow(/\[530000,180000\].*WGS 84/);
});
