import { version } from "../../package.json";
import { InputError } from "../base/inputError.ts";
import { problemOf } from "../base/problem.ts";
import { type Flags, parseFlags, UsageError, wholeFlag } from "./call/flags.ts";
import { usage } from "./call/usage.ts";
import { clusterCommand } from "./clusterCommand.ts";
import { PAGE_FOLDER } from "./host/nodeHost.ts";
import { note, noteProblem } from "./notes.ts";

const DEFAULT_PORT = 4173;

async function serve({ port, ...others }: Flags): Promise<void> {
  const [stray] = Object.keys(others);
  if (stray) throw new UsageError(`--${stray} goes with the cluster command.`);
  const wanted = port === undefined ? DEFAULT_PORT : wholeFlag("port", port, 0, 65535);
  const { servePage } = await import("./serve.ts");
  try {
    // Nobody asked for the default port, so any other will do if it is taken.
    const { url } = await servePage(PAGE_FOLDER, wanted).catch((error) =>
      port === undefined ? servePage(PAGE_FOLDER, 0) : Promise.reject(error),
    );
    console.log(`Centroid Atlas is at ${url} (Ctrl+C stops it)`);
  } catch (error) {
    throw new InputError("unreadable", (error as Error).message);
  }
}

async function dispatch(args: string[]): Promise<void> {
  const {
    values: flags,
    positionals: [command, ...files],
  } = parseFlags(args);
  if (flags.help) process.stdout.write(usage());
  else if (flags.version) console.log(version);
  else if (command === undefined) await serve(flags);
  else if (command !== "cluster") throw new UsageError(`There is no command "${command}".`);
  else if (flags.port !== undefined)
    throw new UsageError("--port does not go with the cluster command.");
  else await clusterCommand(files, flags);
}

/** Does what the arguments ask, and returns the exit code. */
export async function runCommand(args: string[]): Promise<number> {
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    if (error instanceof UsageError) {
      note(`Error: ${error.message} See centroid-atlas --help.`);
      return 2;
    }
    const problem = problemOf(error);
    noteProblem(problem);
    return problem.code === "bad-condition" ? 2 : 1;
  }
}
