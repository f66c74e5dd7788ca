/**
 * V8's defaults suit a program that runs for hours. In a run of seconds, its helper threads take a core
 * from the readers. A changed flag voids all cached bytecode, so this waits until the threads have started.
 */
export async function tuneV8(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  // Columns count towards the limit of a small heap, which would be collected for every 8 MB of them.
  setFlagsFromString("--heap-growing-percent=300");
  // Each thread would optimise code that is only lukewarm. Later versions have no such flag.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=500000");
}
