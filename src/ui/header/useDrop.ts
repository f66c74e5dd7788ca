import { useEffect, useState } from "react";
import { raiseAlert } from "../../store/alerts.ts";
import { engine } from "../../store/engine.ts";
import { named } from "../../store/open/chooseFiles.ts";
import { openFiles, openPasted } from "../../store/open/openFiles.ts";
import { droppedFiles, droppedHandles } from "./files.ts";

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  const isTyping =
    target instanceof HTMLInputElement && !["checkbox", "radio", "range"].includes(target.type);
  if (isTyping || document.querySelector("dialog[open]") || !clipboardData) return;
  // A spreadsheet puts a picture of the cells beside their text. A copied file has its name as text.
  const text = clipboardData.getData("text/plain");
  if (clipboardData.files.length > 0 && !/[\t,;]/.test(text))
    void openFiles(named(clipboardData.files));
  else openPasted(text);
}

/** Opens what is dropped or pasted anywhere on the page. True while files are held over it. */
export function useDrop(): boolean {
  const [over, setOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files");
    function onDragOver(event: DragEvent) {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setOver(true);
      engine.warm();
    }
    function onDrop(event: DragEvent) {
      setOver(false);
      if (!hasFiles(event) || !event.dataTransfer) return;
      event.preventDefault();
      Promise.all([droppedFiles(event.dataTransfer), droppedHandles(event.dataTransfer)]).then(
        ([files, handles]) => openFiles(files, { handles }),
        () => raiseAlert('That folder could not be read. Choose it with "Open ▸ Folder".'),
      );
    }
    const options = { signal: listening.signal };
    addEventListener("dragover", onDragOver, options);
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget ?? setOver(false), options);
    addEventListener("drop", onDrop, options);
    addEventListener("paste", onPaste, options);
    return () => listening.abort();
  }, []);

  return over;
}
