import { useState } from "react";
import { saveReport } from "../../store/exports.ts";
import { useRecipe } from "../../store/recipe.ts";
import { changeRecipe } from "../../store/study/edit.ts";
import { inGesture } from "../../store/study/steps.ts";
import { Dialog } from "../parts/Dialog.tsx";

/** The title and the notes of the report. They are part of the study. */
export function ReportWords({ onClose }: { onClose: () => void }) {
  const { title, notes } = useRecipe((state) => state.recipe);
  const [visit] = useState({});
  const write = (key: "title" | "notes", text: string) =>
    inGesture(visit, () => changeRecipe({ [key]: text || null }));
  return (
    <Dialog title="Title and notes" onClose={onClose}>
      <label className="field">
        Title
        <input
          value={title ?? ""}
          placeholder="Left empty, it is the finding"
          onChange={({ target }) => write("title", target.value)}
        />
      </label>
      <label className="field">
        Notes
        <textarea
          rows={6}
          value={notes ?? ""}
          onChange={({ target }) => write("notes", target.value)}
        />
      </label>
      <div className="row">
        <button
          className="primary"
          onClick={() => {
            saveReport();
            onClose();
          }}
        >
          Save the report
        </button>
      </div>
    </Dialog>
  );
}
