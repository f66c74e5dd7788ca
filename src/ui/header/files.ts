import { byName } from "../../formats/bytes/source.ts";
import { named } from "../../store/open/chooseFiles.ts";
import type { Files } from "../../worker/client.ts";

async function filesUnder(entry: FileSystemEntry): Promise<Files> {
  if (entry.isFile) {
    const blob = await new Promise<File>((got, failed) =>
      (entry as FileSystemFileEntry).file(got, failed),
    );
    return [{ blob, name: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Files = [];
  // A folder gives its entries a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((got, failed) =>
      reader.readEntries(got, failed),
    );
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesUnder(child)));
  }
}

export async function droppedFiles({ items, files }: DataTransfer): Promise<Files> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return named(files);
  return byName((await Promise.all(entries.map(filesUnder))).flat());
}

/** What Chromium adds to the standard. */
type DroppedItem = DataTransferItem & {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
};
type KeptHandle = FileSystemHandle & { requestPermission?(): Promise<PermissionState> };

/** What can open the dropped files again on a later visit, where the browser has that. */
export async function droppedHandles({
  items,
}: DataTransfer): Promise<FileSystemHandle[] | undefined> {
  // Outside a secure context, the call ends the page.
  if (!isSecureContext) return undefined;
  const asked = [...items]
    .filter(({ kind }) => kind === "file")
    .map(async (item: DroppedItem) => item.getAsFileSystemHandle?.());
  const handles = (await Promise.all(asked).catch(() => [])).flatMap((handle) => handle ?? []);
  return handles.length === asked.length ? handles : undefined;
}

async function filesOf(handle: FileSystemHandle, folder = ""): Promise<Files> {
  const name = folder + handle.name;
  if (handle instanceof FileSystemFileHandle) return [{ blob: await handle.getFile(), name }];
  const files: Files = [];
  for await (const child of (handle as FileSystemDirectoryHandle).values())
    files.push(...(await filesOf(child, `${name}/`)));
  return files;
}

/** Null if the files have gone, or the user does not allow it. */
export async function reopenedFiles(handles: KeptHandle[]): Promise<Files | null> {
  try {
    for (const handle of handles) await handle.requestPermission?.();
    return byName((await Promise.all(handles.map((handle) => filesOf(handle)))).flat());
  } catch {
    return null;
  }
}
