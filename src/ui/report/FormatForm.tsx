import { DELIMITER_NAMES } from "../../engine/describe.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import { changeFormat } from "../../store/study/edit.ts";
import type { TableLayout } from "../../table/table.ts";
import { Check } from "../parts/Check.tsx";
import { type Option, Select } from "../parts/Select.tsx";
import { PartChecks, PartSelect } from "./PartChoice.tsx";

const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  "windows-1252": "Western",
  macintosh: "Western (Mac)",
  cp850: "Western (DOS)",
  "windows-1250": "Central European",
  "iso-8859-2": "Central European (ISO)",
  "windows-1257": "Baltic",
  "windows-1254": "Turkish",
  "windows-1253": "Greek",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  "windows-1258": "Vietnamese",
  "windows-1251": "Cyrillic (Windows)",
  "koi8-r": "Cyrillic (KOI8-R)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC)",
  gb18030: "Chinese (GB)",
  big5: "Chinese (Big5)",
  "euc-kr": "Korean",
};

const HEADER_LINES = Object.fromEntries(
  Array.from({ length: 51 }, (_, line) => [line, line === 0 ? "none" : `line ${line}`]),
);

/** The offered values, led by the way back to detection. */
function optionsOf(
  names: Record<string, string>,
  used: string,
  isChosen: boolean,
): Option<string>[] {
  const detected = isChosen ? "Detect" : `${names[used] ?? used} (detected)`;
  return [["", detected], ...Object.entries({ [used]: used, ...names })];
}

export function FormatForm({ layout, format }: { layout: TableLayout; format: FormatChoice }) {
  const { encoding, delimiter, notices } = layout;
  const part = layout.part && layout.part.names.length > 1 ? layout.part : null;
  const hidesRows = format.skipHidden || notices.some(({ fix }) => fix?.change.format?.skipHidden);

  return (
    <>
      <div className="row">
        {part && <PartSelect part={part} format={format} />}
        {encoding !== null && (
          <Select
            label="Encoding"
            value={format.encoding ?? ""}
            options={optionsOf(ENCODINGS, encoding, format.encoding !== undefined)}
            onChange={(encoding) => changeFormat({ encoding: encoding || undefined })}
          />
        )}
        {delimiter !== null && (
          <Select
            label="Delimiter"
            value={format.delimiter ?? ""}
            options={optionsOf(DELIMITER_NAMES, delimiter, format.delimiter !== undefined)}
            onChange={(delimiter) => changeFormat({ delimiter: delimiter || undefined })}
          />
        )}
        {layout.choices.includes("headerLine") && (
          <Select
            label="Header"
            value={String(format.headerLine ?? "")}
            options={optionsOf(
              HEADER_LINES,
              String(layout.headerLine),
              format.headerLine !== undefined,
            )}
            onChange={(line) =>
              changeFormat({ headerLine: line === "" ? undefined : Number(line) })
            }
          />
        )}
      </div>
      {hidesRows && layout.choices.includes("skipHidden") && (
        <Check
          checked={format.skipHidden ?? false}
          onChange={(isChecked) => changeFormat({ skipHidden: isChecked || undefined })}
        >
          Leave out the rows that the sheet hides
        </Check>
      )}
      {part && <PartChecks part={part} format={format} />}
    </>
  );
}
