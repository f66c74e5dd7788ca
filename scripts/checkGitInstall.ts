// Installs the last commit from its git URL. npm builds it on the way, which needs the registry.
import { pathToFileURL } from "node:url";
import { tryInstall } from "./tryInstall.ts";

await tryInstall(`git+${pathToFileURL(process.cwd())}`);
console.log("Installed from a git URL, the command clusters a file and serves the page.");
