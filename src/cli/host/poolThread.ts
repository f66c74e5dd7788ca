import { useCodeCache } from "./codeCache.ts";

useCodeCache();
void import("./serveTasks.ts");
