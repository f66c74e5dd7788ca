// A service worker that turns pieces from the page into a download, so that the browser writes it
// to disk as it comes. It answers only the addresses that it is handed, and caches nothing.
import { release } from "../base/memory/release.ts";

interface Offer {
  url: string;
  name: string;
}

/** What the page sends through an offer's port, and what comes back. */
export type Piece = Uint8Array<ArrayBuffer> | "close" | "abort";
export type Reply = "accepted" | "more" | "cancelled";

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Response): void;
}

const offers = new Map<string, Offer & { body: ReadableStream<Uint8Array> }>();

function bodyFrom(port: MessagePort): ReadableStream<Uint8Array> {
  const reply = (word: Reply) => port.postMessage(word);
  let arrived = () => {};
  const handedOver: Uint8Array[] = [];
  const source: UnderlyingDefaultSource<Uint8Array> = {
    start(body) {
      port.onmessage = ({ data }: MessageEvent<Piece>) => {
        if (data === "close") return body.close();
        if (data === "abort") return body.error();
        handedOver.push(data);
        body.enqueue(data);
        arrived();
      };
      reply("accepted");
    },
    pull() {
      // The browser has taken the last piece, and so has done with those before it.
      release(...handedOver.splice(0, handedOver.length - 1));
      reply("more");
      return new Promise<void>((resolve) => (arrived = resolve));
    },
    cancel() {
      port.onmessage = null;
      reply("cancelled");
    },
  };
  return new ReadableStream(source);
}

self.addEventListener("message", ({ data, ports }: MessageEvent<Offer | null>) => {
  // An empty message only keeps this worker awake.
  if (data) offers.set(data.url, { ...data, body: bodyFrom(ports[0]) });
});

self.addEventListener("fetch", (event) => {
  const fetching = event as FetchEvent;
  const offer = offers.get(fetching.request.url);
  if (!offer) return;
  offers.delete(offer.url);
  const headers = {
    "Content-Type": "application/octet-stream",
    "Content-Disposition": `attachment; filename="${offer.name}"`,
  };
  fetching.respondWith(new Response(offer.body, { headers }));
});
