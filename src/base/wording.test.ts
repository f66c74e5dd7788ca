import { expect, test } from "vitest";
import { amount, count, ordinal, percent } from "./wording.ts";

test("a part is never shown as all or nothing", () => {
  expect([0, 1e-6, 0.25, 0.99999, 1].map(percent)).toEqual([
    "0%",
    "<0.1%",
    "25.0%",
    ">99.9%",
    "100%",
  ]);
});

test("numbers are written as Intl writes them", () => {
  const powers = Array.from({ length: 34 }, (_, i) => 10 ** (i - 10));
  const values = powers.flatMap((power) =>
    [1, 1.234567, 9.996, -4.5678].map((digits) => digits * power),
  );
  const written = (value, options) => value.toLocaleString("en-US", options);
  for (const value of [0, ...values]) {
    const isLarge = Math.abs(value) >= 100;
    const whole = written(value, { maximumFractionDigits: 0 });
    if (isLarge) expect(count(value)).toBe(whole);
    expect(amount(value)).toBe(isLarge ? whole : written(value, { maximumSignificantDigits: 3 }));
  }
});

test("ordinals", () => {
  expect([1, 2, 3, 4, 11, 13, 21, 112, 1002].map(ordinal).join(" ")).toBe(
    "1st 2nd 3rd 4th 11th 13th 21st 112th 1,002nd",
  );
});
