import { expect, test } from "./support/atlas.ts";

const CENTRES = [
  [10, 10],
  [12, 20],
  [20, 12],
];

/** 20 MB: many chunks, but too few for the pool, whose scripts a route cannot reach. */
const LARGE = `lat,lon,note\n${Array.from({ length: 180_000 }, (_, i) => {
  const [lat, lon] = CENTRES[i % 3];
  return `${lat + (i % 97) / 100},${lon + (i % 89) / 100},${"x".repeat(100)}\n`;
}).join("")}`;

/** Runs in the worker: a stream slows down as it goes on, and then waits for a word on a channel. */
function slowStreams() {
  const { read } = ReadableStreamBYOBReader.prototype;
  const channel = new BroadcastChannel("streams");
  const released = new Promise((resolve) => (channel.onmessage = resolve));
  const counts = new WeakMap<object, number>();
  async function slowRead(this: ReadableStreamBYOBReader, ...args: Parameters<typeof read>) {
    const reads = (counts.get(this) ?? 0) + 1;
    counts.set(this, reads);
    if (reads > 12) await released;
    else if (reads > 4) await new Promise((resolve) => setTimeout(resolve, 450));
    return read.apply(this, args);
  }
  Object.assign(ReadableStreamBYOBReader.prototype, { read: slowRead });
}

test("a large file shows provisional centroids, whose points stay until the real ones come", async ({
  atlas,
  page,
  context,
}) => {
  await context.route("**/engine.worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${slowStreams})();${await response.text()}` });
  });
  await page.goto("./#k=3");
  await atlas.give(LARGE);
  const preview = page.locator("canvas.preview");
  await expect(preview).toHaveAttribute("data-k", "3");
  await expect(page.getByText("Provisional centroids")).toBeVisible();
  await expect(atlas.centroids).toHaveCount(0);

  const isPreviewUnderFirstPoints = await page.evaluate(() => {
    new BroadcastChannel("streams").postMessage("go on");
    return new Promise((resolve) =>
      new MutationObserver(() => {
        if (document.querySelector("canvas.points"))
          resolve(document.querySelector("canvas.preview") !== null);
      }).observe(document, { subtree: true, childList: true }),
    );
  });
  expect(isPreviewUnderFirstPoints).toBe(true);

  await atlas.shows("180,000 points");
  await expect(preview).toHaveCount(0);
  await expect(page.getByText("Provisional centroids")).toHaveCount(0);
  expect((await atlas.exportTable()).map(({ points }) => points)).toEqual(Array(3).fill("60000"));
});
