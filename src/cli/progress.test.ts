import { afterEach, expect, test, vi } from "vitest";
import { withProgress } from "./progress.ts";

afterEach(() => vi.useRealTimers());

async function linesOf(isTTY, ms) {
  vi.useFakeTimers();
  const written = [];
  const ask = async (_name, _request, onEvent) => {
    onEvent?.([{ k: 7 }]);
    await vi.advanceTimersByTimeAsync(ms);
  };
  const terminal = { isTTY, write: (text) => written.push(text.replace("\r\x1b[K", "")) };
  await withProgress(ask, (shown) => shown("sweep", { from: 2, to: 60 }), terminal);
  await vi.advanceTimersByTimeAsync(ms);
  return written;
}

test("a long command says what it is doing on a terminal, and wipes that at the end", async () => {
  expect((await linesOf(true, 2100)).slice(-2)).toEqual(["Sweeping: k = 7 of 60 (2 s)", ""]);
});

test("a short command, and one whose notes go to a file, show no progress", async () => {
  expect((await linesOf(true, 900)).join("")).toBe("");
  expect(await linesOf(false, 5000)).toEqual([]);
});
