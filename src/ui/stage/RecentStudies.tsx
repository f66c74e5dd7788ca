import { plural } from "../../base/wording.ts";
import { GOALS } from "../../methods/goal.ts";
import { chooseFiles } from "../../store/open/chooseFiles.ts";
import { EXAMPLES } from "../../store/open/examples.ts";
import { openExample } from "../../store/open/openData.ts";
import { openFiles } from "../../store/open/openFiles.ts";
import { forget, type SavedStudy, useSaved } from "../../store/study/saved.ts";
import { reopenedFiles } from "../header/files.ts";
import { CloseButton } from "../parts/CloseButton.tsx";

async function resume(saved: SavedStudy): Promise<void> {
  const { handles } = saved;
  const example = EXAMPLES.find(({ id }) => id === saved.example);
  if (example) return openExample(example, saved);
  const files = handles && (await reopenedFiles(handles));
  if (files) return openFiles(files, { saved, handles });
  chooseFiles((chosen) => openFiles(chosen, { saved }), {
    multiple: true,
    folder: saved.files.some(([name]) => name.includes("/")),
  });
}

const WHEN = { dateStyle: "medium", timeStyle: "short" } as const;

function summaryOf({ settings: { choices }, savedMs, example, handles }: SavedStudy): string {
  const pins = choices.start.filter(({ pinned }) => pinned).length;
  return [
    GOALS[choices.method].label,
    pins > 0 && plural(pins, "pin"),
    new Date(savedMs).toLocaleString(undefined, WHEN),
    !example && !handles && "asks for its file",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The studies that this browser has saved. `onChoose` is called as one is continued. */
export function RecentStudies({ onChoose }: { onChoose?: () => void }) {
  const studies = useSaved((state) => state.studies);
  if (studies.length === 0) return null;
  return (
    <>
      <ul className="recent" aria-label="Recent studies">
        {studies.map((saved) => (
          <li key={saved.id}>
            <button
              onClick={() => {
                onChoose?.();
                void resume(saved);
              }}
            >
              Continue {saved.title} <small>{summaryOf(saved)}</small>
            </button>
            <CloseButton label="Forget this study" onClick={() => forget(saved.id)} />
          </li>
        ))}
      </ul>
      <p className="hint">
        This browser keeps your settings and sites, and no rows.{" "}
        <button className="link" onClick={() => forget()}>
          Forget all
        </button>
      </p>
    </>
  );
}
