import { vi } from "vitest";
import { seededRandom } from "../../base/random.ts";

/** Seeded choices for a property test. FUZZ_RUNS makes it so many times as long. */
export function fuzz(seed: number) {
  const runs = Number(process.env.FUZZ_RUNS ?? 1);
  vi.setConfig({ testTimeout: 60_000 * runs });
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  const oneOf = <Item>(items: ArrayLike<Item>) => items[below(items.length)];
  const many = <Item>(count: number, make: (_: unknown, index: number) => Item) =>
    Array.from({ length: count }, make);
  const digits = (count: number) => many(count, () => below(10)).join("");
  /** Now and then, one character gives way to one that is nearly right. */
  function mistyped(text: string, others: string, share = 0.2): string {
    const at = random() < share ? below(text.length) : -1;
    return [...text].map((char, i) => (i === at ? oneOf(others) : char)).join("");
  }
  return { runs, random, below, oneOf, many, digits, mistyped };
}

export async function withoutKernel<Result>(work: () => Promise<Result>): Promise<Result> {
  vi.stubGlobal("WebAssembly", undefined);
  return work().finally(() => vi.unstubAllGlobals());
}
