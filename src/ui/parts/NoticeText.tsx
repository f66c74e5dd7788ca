import { withoutFlags } from "../../base/wording.ts";
import { applyFix } from "../../store/study/edit.ts";
import type { Notice } from "../../table/notice.ts";

/** A notice in the flow of a panel or a dialog, with the button that settles it. */
export function NoticeText({ notice: { text, fix } }: { notice: Notice }) {
  return (
    <p className="hint">
      {withoutFlags(text)}{" "}
      {fix && (
        <button className="link" onClick={() => applyFix(fix)}>
          {fix.label}
        </button>
      )}
    </p>
  );
}
