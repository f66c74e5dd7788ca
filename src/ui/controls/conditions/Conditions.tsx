import { useEffect, useState } from "react";
import { type Column, splitOf } from "../../../columns/column.ts";
import {
  type Condition,
  describeCondition,
  isSearch,
  OPERATORS,
  partValues,
} from "../../../columns/conditions/condition.ts";
import { DATE_PARTS, PART_NAMES, type PartName } from "../../../columns/conditions/dateParts.ts";
import type { ValueSpread } from "../../../engine/dataset/columns/valueSpread.ts";
import { readValueSpread, setType } from "../../../store/data/columns.ts";
import { useData } from "../../../store/data/data.ts";
import { useRecipe } from "../../../store/recipe.ts";
import { changeRecipe } from "../../../store/study/edit.ts";
import { CloseButton } from "../../parts/CloseButton.tsx";
import { plainOptions, Select } from "../../parts/Select.tsx";
import "./conditions.css";
import { RangeEditor } from "./RangeEditor.tsx";
import { ValueList } from "./ValueList.tsx";

const SEARCH_WORDS: Partial<Record<Condition["op"], string>> = { "~": "has", "!~": "lacks" };

export function Conditions({ columns }: { columns: Column[] }) {
  const where = useRecipe((state) => state.recipe.where);
  const [name, setName] = useState("");
  const column = columns.find((column) => column.name === name);

  return (
    <>
      {where.map((condition, i) => (
        <div key={i} className="filter">
          <span>{describeCondition(condition)}</span>
          <CloseButton
            label={`Remove ${describeCondition(condition)}`}
            onClick={() => changeRecipe({ where: where.toSpliced(i, 1) })}
          />
        </div>
      ))}
      <Select
        label="Filter by column"
        value={column?.name ?? ""}
        options={[["", "Choose…"], ...plainOptions(columns.map(({ name }) => name))]}
        onChange={setName}
      />
      {column && (
        <ConditionEditor
          key={column.name}
          column={column}
          onAdd={(condition) => {
            setName("");
            changeRecipe({ where: [...where, condition] });
          }}
        />
      )}
    </>
  );
}

/** It is asked for again when the data changes, which may have cancelled it or changed its type. */
function useValueSpread(column: string): ValueSpread | null {
  const report = useData((state) => state.report);
  const [spread, setSpread] = useState<ValueSpread | null>(null);
  useEffect(() => {
    let isWanted = true;
    void readValueSpread(column).then((read) => isWanted && read && setSpread(read));
    return () => void (isWanted = false);
  }, [column, report]);
  return spread;
}

function ConditionEditor({ column, onAdd }: { column: Column; onAdd: (added: Condition) => void }) {
  const { name } = column;
  const spread = useValueSpread(name);
  const kind = spread?.type.kind ?? column.kind;
  const isText = kind === "text" || kind === "category";
  const [chosenOp, setOp] = useState<Condition["op"] | null>(null);
  const [part, setPart] = useState<PartName | "">("");
  const isSplit = !!spread && !!splitOf(spread.type);
  const op = chosenOp ?? (isSplit ? "~" : isText || part ? "=" : ">=");
  const [typed, setTyped] = useState("");
  const [picked, setPicked] = useState<string[]>([]);
  const isList = isSplit ? isSearch({ op }) : isText && (op === "=" || op === "!=");
  const written = (part ? partValues(typed) : [typed.trim()]).filter(Boolean);
  const values = isList && picked.length > 0 ? picked : written;
  const operators = OPERATORS.filter((op) => isText || !isSearch({ op }));
  const needsOrder = kind === "date" && spread?.isSure === false;

  return (
    <>
      {needsOrder && (
        <div className="stack">
          <p className="hint">No row shows whether 01/02 is in January or February.</p>
          <div className="row">
            <button onClick={() => setType({ column: name, kind, order: "day-first" })}>
              Day first
            </button>
            <button onClick={() => setType({ column: name, kind, order: "month-first" })}>
              Month first
            </button>
          </div>
        </div>
      )}
      {spread && "counts" in spread && !needsOrder && spread.least <= spread.most && (
        <RangeEditor column={name} spread={spread} />
      )}
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onAdd({ column: name, op, values, ...(part && { part }) });
        }}
      >
        {kind === "date" && (
          <Select
            label="Part of the date"
            value={part}
            options={[["", "all of it"], ...plainOptions(PART_NAMES)]}
            onChange={setPart}
          />
        )}
        <div className="row comparison">
          <Select
            label="Keep if"
            value={op}
            options={operators.map((op) => [op, SEARCH_WORDS[op] ?? op])}
            onChange={setOp}
          />
          <label className="field">
            Value
            <input
              value={typed}
              placeholder={part && DATE_PARTS[part].example}
              onChange={({ target }) => setTyped(target.value)}
            />
          </label>
        </div>
        {!spread && <p className="hint">Reading the values…</p>}
        {isList && spread && "values" in spread && (
          <ValueList spread={spread} search={typed} picked={picked} onPick={setPicked} />
        )}
        <button disabled={values.length === 0}>Add filter</button>
      </form>
    </>
  );
}
