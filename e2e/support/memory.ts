import type { Page } from "@playwright/test";

interface HeapUsage {
  usedSize: number;
  backingStorageSize: number;
}

type Ask = (method: "HeapProfiler.collectGarbage" | "Runtime.getHeapUsage") => Promise<unknown>;

async function heldBy(ask: Ask): Promise<number> {
  await ask("HeapProfiler.collectGarbage");
  await ask("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = (await ask("Runtime.getHeapUsage")) as HeapUsage;
  return usedSize + backingStorageSize;
}

/** The bytes that the page and its workers hold after a collection, typed arrays included. */
export async function heldBytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const workers: string[] = [];
  session.on("Target.attachedToTarget", ({ sessionId }) => workers.push(sessionId));
  await session.send("Target.setAutoAttach", {
    autoAttach: true,
    waitForDebuggerOnStart: false,
    flatten: false,
  });

  let bytes = await heldBy((method) => session.send(method));
  if (workers.length === 0) throw new Error("No worker was found to measure");
  for (const sessionId of workers) {
    bytes += await heldBy(
      (method) =>
        new Promise((answered) => {
          session.once("Target.receivedMessageFromTarget", ({ message }) =>
            answered(JSON.parse(message).result),
          );
          void session.send("Target.sendMessageToTarget", {
            sessionId,
            message: JSON.stringify({ id: 1, method }),
          });
        }),
    );
  }
  await session.detach();
  return bytes;
}
