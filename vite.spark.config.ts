import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import { defineConfig, type Plugin } from "vite";
import { KEEP_CONSTANTS } from "./scripts/vite/keepConstants.ts";
import { DATA_PACKAGES, licences } from "./scripts/vite/licences.ts";

const jobLicences = licences(DATA_PACKAGES);

const filesIn = (folder: string, isWanted: (path: string) => boolean) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => isWanted(path) && statSync(`${folder}/${path}`).isFile())
    .sort()
    .map((path) => [path.replaceAll("\\", "/"), readFileSync(`${folder}/${path}`)] as const);

/** Packs the launcher, the engine and its data into `spark/cluster.py`, the one file that users submit. */
const oneFile: Plugin = {
  name: "spark-job",
  generateBundle(_, bundle) {
    const files = [
      ...filesIn("spark/centroid_atlas", (path) => path.endsWith(".py")),
      ...filesIn("public", (path) => /^data.(?!basemap|samples|\.)/.test(path)),
      ...Object.values(bundle).map(
        (file) =>
          [file.fileName, Buffer.from(file.type === "chunk" ? file.code : file.source)] as const,
      ),
    ];
    const entries = files.map(([path, bytes]) => [`centroid_atlas/${path}`, bytes]);
    const archive = zipSync(Object.fromEntries(entries), { level: 4, mtime: "2020-01-01" });
    const program = readFileSync("spark/unpack.py", "utf8");
    const packed = `ARCHIVE = "${Buffer.from(archive).toString("base64")}"`;
    writeFileSync("spark/cluster.py", program.replace('ARCHIVE = ""', packed));
  },
};

export default defineConfig({
  publicDir: false,
  plugins: [jobLicences.collect(), jobLicences.write(), oneFile],
  ssr: { noExternal: true },
  build: {
    ssr: "src/spark/main.ts",
    target: "node20",
    write: false,
    rolldownOptions: {
      output: { entryFileNames: "engine.mjs", codeSplitting: false, ...KEEP_CONSTANTS },
    },
  },
});
