import type { Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  // That allows our WebAssembly, and no `eval` of JavaScript.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  // No fetch or socket can leave the origin.
  "connect-src 'self'",
  // A streamed download is started in a frame, which the service worker answers.
  "frame-src 'self'",
  // Leaflet and Observable Plot write inline styles.
  "style-src 'self' 'unsafe-inline'",
  // Street tiles come from whichever host the user names.
  "img-src 'self' data: blob: http: https:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** A meta tag, since a static host sets no headers. The dev server needs inline scripts. */
export function contentSecurityPolicy(): Plugin {
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: () => [
      {
        tag: "meta",
        attrs: { "http-equiv": "Content-Security-Policy", content: POLICY },
        injectTo: "head-prepend",
      },
    ],
  };
}
