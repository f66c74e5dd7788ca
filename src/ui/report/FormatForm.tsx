import { DELIMITER_NAMES } from "../../engine/describe.ts";
import type { FormatChoice } from "../../formats/formatChoice.ts";
import { changeFormat } from "../../store/study/edit.ts";
import type { TableLayout } from "../../table/table.ts";
import { type Option, Select } from "../parts/Select.tsx";

const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  "windows-1252": "Western",
  "windows-1250": "Central European",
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
  const { part, encoding, delimiter } = layout;

  return (
    <div className="row">
      {part && part.names.length > 1 && (
        <Select
          label={part.kind === "sheet" ? "Sheet" : "Layer"}
          value={format[part.kind] ? (part.read[0] ?? "") : ""}
          options={[
            [
              "",
              format[part.kind] ? "Detect" : `${part.read[0] ?? "all that are alike"} (detected)`,
            ],
            ...part.names.map((name): Option<string> => [name, name]),
          ]}
          onChange={(name) => changeFormat({ [part.kind]: name || undefined })}
        />
      )}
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
      {(delimiter !== null || layout.format === "workbook") && (
        <Select
          label="Header"
          value={String(format.headerLine ?? "")}
          options={optionsOf(
            HEADER_LINES,
            String(layout.headerLine),
            format.headerLine !== undefined,
          )}
          onChange={(line) => changeFormat({ headerLine: line === "" ? undefined : Number(line) })}
        />
      )}
    </div>
  );
}
