import { useCodeCache } from "./host/codeCache.ts";

useCodeCache();

// A reader such as `head` may leave before the table ends.
process.stdout.on("error", ({ code }: NodeJS.ErrnoException) => {
  if (code !== "EPIPE") console.error(`Error: Standard output cannot be written (${code}).`);
  process.exit(code === "EPIPE" ? 0 : 1);
});

void import("./command.ts")
  .then(({ runCommand }) => runCommand(process.argv.slice(2)))
  .then((code) => (process.exitCode = code));
