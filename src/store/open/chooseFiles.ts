import { byName } from "../../formats/bytes/source.ts";
import type { Files } from "../../worker/client.ts";

export const named = (files: Iterable<File> | null): Files =>
  byName([...(files ?? [])].map((blob) => ({ blob, name: blob.webkitRelativePath || blob.name })));

/** Opens the browser's file dialog, with an input that stays out of the page. */
export function chooseFiles(
  onChosen: (files: Files) => unknown,
  { folder = false, multiple = false } = {},
): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple,
    webkitdirectory: folder,
    onchange: () => input.files?.length && onChosen(named(input.files)),
  });
  input.click();
}
