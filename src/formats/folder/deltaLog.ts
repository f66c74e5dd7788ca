// A Delta Lake table keeps the files of its older versions. Its log says which are current.
import { InputError } from "../../base/inputError.ts";
import type { YieldIfDue } from "../../base/yielding.ts";
import { asDamage } from "../bytes/damage.ts";
import type { Source } from "../bytes/source.ts";
import { wholeBytes } from "../bytes/unpacked.ts";

interface Action {
  add?: { path: string; deletionVector?: unknown };
  remove?: { path: string };
  metaData?: { configuration?: Record<string, string> };
}

const IN_LOG = /^(?:\.[\\/])?(.*[\\/])?_delta_log[\\/](?:(\d+)\.json$)?/;

export const isInDeltaLog = (path: string): boolean => IN_LOG.test(path);

const unread = (root: string, fault: string) =>
  new InputError(
    "unsupported-format",
    `${root || "This"} is a Delta Lake table that ${fault}, which is not read. Write its current version as plain Parquet, and open that.`,
  );

/** The paths of the current files, below the table's folder. */
async function replay(root: string, commits: Source[], yieldIfDue: YieldIfDue) {
  const current = new Map<string, Action["add"]>();
  for (const commit of commits) {
    const lines = new TextDecoder().decode(await wholeBytes(commit, yieldIfDue)).match(/.+/g) ?? [];
    const actions = lines.map((line) => JSON.parse(line) as Action);
    // A commit may remove a file and add it again, in any order.
    for (const { remove } of actions) if (remove) current.delete(remove.path);
    for (const { add, metaData } of actions) {
      if (add) current.set(add.path, add);
      if (/name|id/.test(metaData?.configuration?.["delta.columnMapping.mode"] ?? ""))
        throw unread(root, "maps its columns' names");
    }
    await yieldIfDue();
  }
  for (const [path, add] of current) {
    if (add?.deletionVector) throw unread(root, "marks deleted rows in deletion vectors");
    if (/^(\w+:)?\//.test(path)) throw unread(root, "keeps its files elsewhere");
  }
  return new Set([...current.keys()].map(decodeURIComponent));
}

/** Without the logs, and without the files that those have replaced or never took in. */
export async function currentVersions(sources: Source[], yieldIfDue: YieldIfDue) {
  const logs = new Map<string, Source[]>();
  for (const source of sources) {
    const [isInLog, root = "", version] = IN_LOG.exec(source.name) ?? [];
    if (isInLog && !logs.has(root)) logs.set(root, []);
    if (version) (logs.get(root) as Source[])[+version] = source;
  }
  let kept = sources.filter(({ name }) => !isInDeltaLog(name));
  for (const [root, commits] of logs) {
    if (commits.length === 0 || Object.keys(commits).length < commits.length)
      throw unread(root, "has its early commits only in a checkpoint");
    const current = await replay(root, commits, yieldIfDue).catch((error) =>
      Promise.reject(asDamage(error, `${root}_delta_log`, "the log of a Delta Lake table")),
    );
    const pathOf = ({ name }: Source) => name.replace(/^\.[\\/]/, "").replaceAll("\\", "/");
    const folder = root.replaceAll("\\", "/");
    const isInTable = (path: string) =>
      root ? path.startsWith(folder) : !/^(\.\.|\w:)?\//.test(path);
    kept = kept.filter(
      (one) => !isInTable(pathOf(one)) || current.has(pathOf(one).slice(root.length)),
    );
    if (kept.length > 0) continue;
    throw new InputError(
      "no-rows",
      `None of these files is in the current version of the Delta Lake table ${root}. Open its whole folder.`,
    );
  }
  return kept;
}
