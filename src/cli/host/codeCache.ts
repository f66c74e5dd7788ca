// Parsing and compiling its own code would take a short run a tenth of its time, in every thread. So the
// build keeps V8's bytecode beside each script, for the very Node that ran it. Any other compiles as usual.
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Script } from "node:vm";

/** V8's own check is not enough: Node 20.20.0 accepts the bytecode of 20.20.2, and runs it wrongly. */
function nameOfThisNode(): string {
  const program = statSync(process.execPath, { throwIfNoEntry: false });
  return [process.version, program?.size, program?.mtime.getTime()].join("-");
}

const THIS_NODE = nameOfThisNode();
const cacheOf = (file: string) => `${file}.${THIS_NODE}.bytecode`;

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

/** Stack traces take the name from the bytecode, and the folder may have moved since the build. */
const scriptOf = (file: string, cachedData?: Buffer) =>
  new Script(asFunction(readFileSync(file, "utf8")), { filename: path.basename(file), cachedData });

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
