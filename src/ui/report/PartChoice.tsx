import { plural } from "../../base/wording.ts";
import type { FormatChoice, Part } from "../../formats/formatChoice.ts";
import { changeFormat } from "../../store/study/edit.ts";
import { Check, toggled } from "../parts/Check.tsx";
import { type Option, plainOptions, Select } from "../parts/Select.tsx";

interface Props {
  part: Part;
  format: FormatChoice;
}

/** No sheet or layer has this name. */
const SEVERAL = "\n";

/** The choice, unless it gives numbers or loose names, or there is none. */
function chosenOf({ kind, read, names }: Part, format: FormatChoice): string[] {
  const asked = [format[kind] ?? []].flat();
  return asked.length > 0 && asked.every((name) => names.includes(name)) ? asked : read;
}

export function PartSelect({ part, format }: Props) {
  const { kind, names } = part;
  const isChosen = format[kind] !== undefined;
  const chosen = chosenOf(part, format);
  const current = chosen.length > 1 ? plural(chosen.length, kind) : chosen[0];
  const several: Option<string>[] = isChosen && chosen.length > 1 ? [[SEVERAL, current]] : [];
  return (
    <Select
      label={kind === "sheet" ? "Sheet" : "Layer"}
      value={!isChosen ? "" : several.length > 0 ? SEVERAL : current}
      options={[
        ["", isChosen ? "Detect" : `${current ?? "all that are alike"} (detected)`],
        ...several,
        ...plainOptions(names),
      ]}
      onChange={(name) => changeFormat({ [kind]: name || undefined })}
    />
  );
}

export function PartChecks({ part, format }: Props) {
  const { kind, names } = part;
  const chosen = chosenOf(part, format);
  function choose(wanted: string[]) {
    const inOrder = names.filter((name) => wanted.includes(name));
    changeFormat({ [kind]: inOrder.length > 1 ? inOrder : inOrder[0] });
  }
  return (
    <details className="parts">
      <summary>Read several {kind}s as one table</summary>
      <div>
        {names.map((name) => (
          <Check
            key={name}
            checked={chosen.includes(name)}
            onChange={(isChecked) => choose(toggled(chosen, name, isChecked))}
          >
            {name}
          </Check>
        ))}
      </div>
    </details>
  );
}
