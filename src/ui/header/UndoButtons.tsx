import { useEffect } from "react";
import { redo, undo, useStudy } from "../../store/study/steps.ts";

/** A field of text has an undo of its own, unless it edits the study as it is typed. */
const hasOwnUndo = (target: EventTarget | null) =>
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLInputElement &&
    ["text", "number", "search", "url"].includes(target.type) &&
    !("live" in target.dataset));

function onKeyDown(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || hasOwnUndo(event.target)) return;
  if (key !== "z" && !(key === "y" && event.ctrlKey)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

export function UndoButtons() {
  const canUndo = useStudy(({ past, opening }) => past.length > 0 || opening !== null);
  const canRedo = useStudy(({ future, opening }) => future.length > 0 && opening === null);
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  return [
    {
      name: "Undo",
      keys: "Ctrl+Z",
      act: undo,
      can: canUndo,
      path: "M5.5 3L2.5 6l3 3M3 6h7a3.5 3.5 0 010 7H7",
    },
    {
      name: "Redo",
      keys: "Ctrl+Shift+Z",
      act: redo,
      can: canRedo,
      path: "M10.5 3l3 3-3 3M13 6H6a3.5 3.5 0 000 7h3",
    },
  ].map(({ name, keys, act, can, path }) => (
    <button
      key={name}
      className="icon"
      aria-label={name}
      title={`${name} (${keys})`}
      disabled={!can}
      onClick={act}
    >
      <svg viewBox="0 0 16 16" aria-hidden>
        <path d={path} />
      </svg>
    </button>
  ));
}
