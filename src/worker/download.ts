import downloadWorkerUrl from "./download.worker.ts?worker&url";

const LINK_LIFE_MS = 60_000;
const KEEP_AWAKE_MS = 10_000;

export function saveFile(name: string, content: Blob | string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE_MS);
}

type Bytes = Uint8Array<ArrayBuffer>;

/** A download to write piece by piece. Where a browser cannot stream it, it is gathered first. */
export async function openDownload(name: string, stream: boolean): Promise<WritableStream<Bytes>> {
  return stream
    ? streamedDownload(name).catch(() => gatheredDownload(name))
    : gatheredDownload(name);
}

function gatheredDownload(name: string): WritableStream<Bytes> {
  const parts: Blob[] = [];
  return new WritableStream({
    write: (bytes) => void parts.push(new Blob([bytes])),
    close: () => saveFile(name, new Blob(parts)),
  });
}

async function streamedDownload(name: string): Promise<WritableStream<Bytes>> {
  const registration = await navigator.serviceWorker.register(downloadWorkerUrl);
  const worker = await activeWorker(registration);
  const url = new URL(`${crypto.randomUUID()}/${name}`, registration.scope).href;
  const { readable, writable } = new TransformStream<Bytes, Bytes>();
  const { port1, port2 } = new MessageChannel();
  await new Promise((accepted) => {
    port1.onmessage = accepted;
    worker.postMessage({ url, name, body: readable }, [port2, readable]);
  });
  port1.close();

  const frame = Object.assign(document.createElement("iframe"), { hidden: true, src: url });
  document.body.append(frame);
  const keepAwake = setInterval(() => worker.postMessage(null), KEEP_AWAKE_MS);
  const entry = new TransformStream<Bytes, Bytes>();
  void entry.readable
    .pipeTo(writable)
    .catch(() => {})
    .then(() => {
      clearInterval(keepAwake);
      setTimeout(() => frame.remove(), LINK_LIFE_MS);
    });
  return entry.writable;
}

function activeWorker({
  active,
  installing,
  waiting,
}: ServiceWorkerRegistration): Promise<ServiceWorker> {
  const worker = active ?? installing ?? waiting;
  return new Promise((resolve, reject) => {
    const check = () => {
      if (worker?.state === "activated") resolve(worker);
      else if (!worker || worker.state === "redundant") reject(new Error("no service worker"));
    };
    worker?.addEventListener("statechange", check);
    check();
  });
}
