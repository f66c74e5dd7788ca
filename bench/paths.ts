import path from "node:path";

export const fromRoot = (name: string): string => path.join(import.meta.dirname, "..", name);
