import fc from "fast-check";
import { expect, test } from "vitest";
import { ValueList } from "./valueList.ts";

test("a list gives back what it was given", () => {
  const text = fc.string({ unit: "binary", minLength: 1, maxLength: 80 });
  const value = fc.oneof(text, fc.double({ noNaN: true }), fc.constantFrom(null, "\ufeffa"));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 99, size: "max" }), (values) => {
      const list = new ValueList();
      values.forEach((one) => list.push(one));
      expect([...values, 0].map((_, i) => list.at(i))).toEqual([...values, null]);
    }),
    { seed: 1 },
  );
});
