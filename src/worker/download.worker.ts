// A service worker that turns a stream from the page into a download, so that the browser writes it
// to disk as it comes. It answers only the addresses that it is handed, and caches nothing.

interface Offer {
  url: string;
  name: string;
  body: ReadableStream<Uint8Array>;
}

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Response): void;
}

const offers = new Map<string, Offer>();

self.addEventListener("message", ({ data, ports }: MessageEvent<Offer | null>) => {
  // An empty message only keeps this worker awake.
  if (!data) return;
  offers.set(data.url, data);
  ports[0].postMessage(null);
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

export {};
