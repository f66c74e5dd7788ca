import { expect, test } from "vitest";
import { inheritColours } from "./inheritColours.ts";

const colourHistory = [
  { position: [50, 10], colour: 0 },
  { position: [40, -100], colour: 3 },
  { position: [-20, 179], colour: 1 },
];

test("a cluster keeps the colour of its nearest predecessor, across the date line too", () => {
  expect(
    inheritColours(
      colourHistory,
      [
        [-21, -179],
        [48, 8],
      ],
      null,
    ),
  ).toEqual([1, 0]);
});

test("when a cluster splits, the nearer part keeps its colour and the other takes a free one", () => {
  const positions = [
    [45, -120],
    [41, -98],
    [50, 10],
    [-20, 179],
  ];
  expect(inheritColours(colourHistory, positions, null)).toEqual([2, 3, 0, 1]);
});

test("a first run takes the colours in order", () => {
  expect(
    inheritColours(
      [],
      [
        [1, 1],
        [2, 2],
      ],
      null,
    ),
  ).toEqual([0, 1]);
});
