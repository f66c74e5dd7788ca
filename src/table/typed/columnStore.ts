import { LruCache } from "../../base/lruCache.ts";
import { runSliced } from "../../base/task.ts";
import { type Categories, categoriesOf, inOneCase } from "../../columns/categories.ts";
import { type ColumnType, isText } from "../../columns/column.ts";
import type { TypeChoice } from "../../columns/column.ts";
import { columnIndex } from "../../columns/columnNames.ts";
import { bytesOf, joinCells, type TypedCells } from "../../columns/typedCells.ts";
import { type Evidence, mergeEvidence } from "../../columns/types/evidence.ts";
import { type ColumnUse, digitDatesFor } from "../../columns/types/inferKind.ts";
import type { Typing } from "../../columns/types/inferType.ts";
import type { ReadTask } from "../readHost.ts";
import type { ColumnPlan } from "../scan/columnBatch.ts";
import type { ScanBatch } from "../scan/scanRange.ts";
import { type ScanListener, scanTable } from "../scan/scanTable.ts";
import type { Table } from "../table.ts";
import { sampleEvidence, typeColumn } from "./typeColumn.ts";

export interface ColumnRequest {
  name: string;
  use: ColumnUse;
  /** Whether to read the cells as text, though their type is a number or a date. */
  asText?: (typing: Typing) => boolean;
}

/** A column with its type as far as it is known, and how it would be read under that type. */
export interface PlannedColumn {
  name: string;
  column: number;
  typing: Typing;
  /** Whether a full scan has confirmed the type. */
  isSettled: boolean;
  digitDates: number;
  /** For each file. */
  readAs: ColumnType[];
  key: string;
}

export interface TypedColumn extends PlannedColumn {
  cells: TypedCells;
}

/** What has been read stays while it fits in this, so that a changed bound or weight needs no file. */
export const KEPT_BYTES = 2 ** 30;

/** What is known of a table's columns, under whatever choices. */
interface Memory {
  kept: LruCache<unknown>;
  /** Each file's evidence: by a reading's key, and the latest by column and `digitDates`. */
  evidence: Map<string, Evidence[]>;
}

/**
 * A table's columns, each with one type and read by one parser. A type is guessed from a sample.
 * If all the rows then show another, the column is read again, so their order changes nothing.
 */
export class ColumnStore {
  readonly table: Table;
  /** What the user or a recipe says of the columns, by their exact names. */
  readonly types: TypeChoice[];
  private readonly memory: Memory;

  constructor(table: Table, types: TypeChoice[] = [], earlier?: ColumnStore) {
    this.table = table;
    this.types = types;
    this.memory = earlier?.memory ?? { kept: new LruCache(KEPT_BYTES), evidence: new Map() };
  }

  get kept(): LruCache<unknown> {
    return this.memory.kept;
  }

  plan({ name: asked, use, asText }: ColumnRequest): PlannedColumn {
    const { table, memory } = this;
    const column = columnIndex(table.layout, asked);
    const { name } = table.layout.columns[column];
    const isDate = this.types.some((one) => one.column === name && one.kind === "date");
    const digitDates = digitDatesFor(name, isDate ? "time" : use);
    const planBy = (evidence: Evidence[]) => {
      const typing = typeColumn(table, name, use, evidence, this.types);
      const isAsText = isText(typing.byFile[0]) || asText?.(typing);
      const readAs = typing.byFile.map((type): ColumnType => (isAsText ? { kind: "text" } : type));
      return {
        name,
        column,
        typing,
        digitDates,
        readAs,
        key: JSON.stringify([column, digitDates, readAs]),
      };
    };

    const guess = planBy(
      memory.evidence.get(`${column} ${digitDates}`) ?? sampleEvidence(table, column, digitDates),
    );
    const own = memory.evidence.get(guess.key);
    return own ? { ...planBy(own), isSettled: true } : { ...guess, isSettled: false };
  }

  /** All that are not yet kept are read in one pass. `fresh` holds what is sure not to have been dropped. */
  async read(
    requests: ColumnRequest[],
    task: ReadTask,
    listener?: ScanListener,
    fresh = new Map<string, TypedCells>(),
  ): Promise<TypedColumn[]> {
    for (;;) {
      const planned = requests.map((request) => this.plan(request));
      for (const { key } of planned) {
        const cells = fresh.get(key) ?? (this.kept.get(key) as TypedCells | undefined);
        if (cells) fresh.set(key, cells);
      }
      const missing = distinct(planned.filter(({ key }) => !fresh.has(key)));
      if (missing.length === 0)
        return planned.map((one) => ({ ...one, cells: fresh.get(one.key) as TypedCells }));
      await this.absorb(missing, await this.scan(missing, true, task, listener), task, fresh);
    }
  }

  /** As `read`, for the types alone. It keeps no cells, and so can look at every column. */
  async resolveTypes(requests: ColumnRequest[], task: ReadTask): Promise<PlannedColumn[]> {
    for (;;) {
      const planned = requests.map((request) => this.plan(request));
      const open = distinct(planned.filter(({ isSettled }) => !isSettled));
      if (open.length === 0) return planned;
      this.noteEvidence(open, await this.scan(open, false, task));
    }
  }

  /** NaN where a cell is no number. */
  async numbers(names: string[], task: ReadTask): Promise<Float64Array[]> {
    const columns = await this.read(
      names.map((name) => ({ name, use: "weight" })),
      task,
    );
    return columns.map(({ cells }) => cells.values);
  }

  async categories({ key, cells, typing }: TypedColumn, task: ReadTask): Promise<Categories> {
    const name = ["categories", key, typing.kind];
    const known = this.kept.get(name) as Categories | undefined;
    if (known) return known;
    const exact = await runSliced(categoriesOf(cells), task);
    const categories = typing.kind === "category" ? await runSliced(inOneCase(exact), task) : exact;
    return this.kept.set(name, categories, categories.codes.byteLength) as Categories;
  }

  columnPlans(columns: PlannedColumn[], file: number, keepsCells: boolean): ColumnPlan[] {
    const { columnOf } = this.table.files[file];
    return columns.map(({ name, column, readAs, digitDates }) => ({
      index: columnOf[column],
      name,
      type: readAs[file],
      digitDates,
      keepsCells,
    }));
  }

  noteEvidence(columns: PlannedColumn[], byFile: ScanBatch[][]): void {
    columns.forEach(({ column, digitDates, key }, i) => {
      const evidence = byFile.map((batches) =>
        mergeEvidence(batches.map((one) => one.columns[i].evidence)),
      );
      this.memory.evidence.set(key, evidence).set(`${column} ${digitDates}`, evidence);
    });
  }

  /** Keeps what a scan of these columns found. */
  async absorb(
    columns: PlannedColumn[],
    byFile: ScanBatch[][],
    task: ReadTask,
    fresh: Map<string, TypedCells>,
  ): Promise<void> {
    this.noteEvidence(columns, byFile);
    for (const [i, { key }] of columns.entries()) {
      const cells = await runSliced(
        joinCells(byFile.flat().map((one) => one.columns[i].cells)),
        task,
      );
      fresh.set(key, this.kept.set(key, cells, bytesOf(cells)) as TypedCells);
    }
  }

  scan(columns: PlannedColumn[], keepsCells: boolean, task: ReadTask, listener?: ScanListener) {
    const plans = this.table.files.map((_, file) => ({
      points: null,
      columns: this.columnPlans(columns, file, keepsCells),
    }));
    return scanTable(this.table, plans, task, listener);
  }
}

/** One of each way to read a column. */
export const distinct = (columns: PlannedColumn[]): PlannedColumn[] => [
  ...new Map(columns.map((one) => [one.key, one])).values(),
];
