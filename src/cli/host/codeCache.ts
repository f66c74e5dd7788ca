// Parsing and compiling its own code would take a short run a tenth of its time, in every thread. So the
// build keeps V8's bytecode beside each script. Another version of Node refuses it, and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Script } from "node:vm";

const cacheOf = (file: string) => `${file}.bytecode`;

/** Has the scripts that `accepts` loaded by `compile`. Their names hold a hash, so no cache is stale. */
function loadScripts(accepts: (file: string) => boolean, compile: (file: string) => Script): void {
  const { extensions } = createRequire(import.meta.url);
  const loadPlainly = extensions[".js"];
  extensions[".js"] = (module, file) => {
    if (!accepts(file)) return loadPlainly(module, file);
    const require = (name: string): unknown => module.require(name);
    compile(file).runInThisContext()(module.exports, require, module, file, path.dirname(file));
  };
}

const asFunction = (code: string) =>
  `(function (exports, require, module, __filename, __dirname) {${code}\n})`;

const scriptOf = (filename: string, cachedData?: Buffer) =>
  new Script(asFunction(readFileSync(filename, "utf8")), { filename, cachedData });

/** For the scripts that are loaded from now on. */
export function useCodeCache(): void {
  loadScripts(
    (file) => existsSync(cacheOf(file)),
    (file) => scriptOf(file, readFileSync(cacheOf(file))),
  );
}

/** For the build: when the process ends, keeps all that it has compiled of the scripts loaded from now on. */
export function fillCodeCache(): void {
  loadScripts(
    (file) => /-[\w-]{8}\.js$/.test(file),
    (file) => {
      const script = scriptOf(file);
      process.on("exit", () => writeFileSync(cacheOf(file), script.createCachedData()));
      return script;
    },
  );
}
