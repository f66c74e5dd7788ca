// Writes made-up extracts, for tests and the benchmark.
import { deflate } from "pako";

export interface MadeNode {
  id: number;
  lat: number;
  lon: number;
  tags?: Record<string, string>;
}

export interface MadeWay {
  nodes: number[];
  tags: Record<string, string>;
}

export interface Spelling {
  /** Nodes one by one, or only on their ways, in place of dense lists. */
  nodes?: "dense" | "plain" | "on-ways";
  waysFirst?: boolean;
  isRaw?: boolean;
  /** In nanodegrees. */
  granularity?: number;
  offset?: number;
  features?: string[];
}

const BLOCK_ELEMENTS = 8000;

function varint(value: number): number[] {
  if (value < 0) {
    const bits = BigInt.asUintN(64, BigInt(value));
    return Array.from(
      { length: 10 },
      (_, i) => Number((bits >> BigInt(7 * i)) & 127n) | (i < 9 ? 128 : 0),
    );
  }
  return value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
}

const zigzag = (value: number) => (value < 0 ? -2 * value - 1 : 2 * value);
const number = (field: number, value: number) => varint(8 * field).concat(varint(value));
const sized = (field: number, bytes: number[]) =>
  varint(8 * field + 2).concat(varint(bytes.length), bytes);
const text = (field: number, value: string) => sized(field, [...new TextEncoder().encode(value)]);
const packed = (field: number, values: number[]) => sized(field, values.flatMap(varint));
const deltas = (field: number, values: number[]) =>
  packed(
    field,
    values.map((value, i) => zigzag(value - (values[i - 1] ?? 0))),
  );

function blob(type: string, content: number[], isRaw: boolean): Uint8Array {
  const body = isRaw
    ? sized(1, content)
    : number(2, content.length).concat(sized(3, Array.from(deflate(Uint8Array.from(content)))));
  const header = text(1, type).concat(number(3, body.length));
  return Uint8Array.from([0, 0, 0, header.length].concat(header, body));
}

const inBlocks = <Item>(items: Item[]): Item[][] =>
  Array.from({ length: Math.ceil(items.length / BLOCK_ELEMENTS) }, (_, block) =>
    items.slice(block * BLOCK_ELEMENTS, (block + 1) * BLOCK_ELEMENTS),
  );

export function writeExtract(nodes: MadeNode[], ways: MadeWay[], spelling: Spelling = {}) {
  const { granularity = 100, offset = 0, isRaw = false, features = [] } = spelling;
  const steps = (degrees: number) => Math.round((degrees * 1e9 - offset) / granularity);
  const block = (strings: string[], group: number[]) => {
    const table = sized(
      1,
      strings.flatMap((one) => text(1, one)),
    );
    const scale = [number(17, granularity), number(19, offset), number(20, offset)];
    return blob("OSMData", table.concat(sized(2, group), ...scale), isRaw);
  };
  const places = (field: number, some: MadeNode[]) =>
    deltas(
      field,
      some.map(({ lat }) => steps(lat)),
    ).concat(
      deltas(
        field + 1,
        some.map(({ lon }) => steps(lon)),
      ),
    );
  const nodeStrings = [
    "",
    ...new Set(nodes.flatMap(({ tags = {} }) => Object.entries(tags).flat())),
  ];
  const tagsOf = ({ tags = {} }: MadeNode) =>
    Object.entries(tags).map((pair) => pair.map((word) => nodeStrings.indexOf(word)));
  const plain = (node: MadeNode) =>
    sized(
      1,
      number(1, zigzag(node.id)).concat(
        ...(node.tags ? [0, 1] : []).map((side) =>
          packed(
            2 + side,
            tagsOf(node).map((pair) => pair[side]),
          ),
        ),
        number(8, zigzag(steps(node.lat))),
        number(9, zigzag(steps(node.lon))),
      ),
    );
  const dense = (some: MadeNode[]) =>
    sized(
      2,
      deltas(
        1,
        some.map(({ id }) => id),
      ).concat(
        places(8, some),
        nodeStrings.length > 1
          ? packed(
              10,
              some.flatMap((node) => [...tagsOf(node).flat(), 0]),
            )
          : [],
      ),
    );

  const isOnWays = spelling.nodes === "on-ways";
  const nodeBlocks = inBlocks(isOnWays ? [] : nodes).map((some) =>
    block(nodeStrings, spelling.nodes === "plain" ? some.flatMap(plain) : dense(some)),
  );
  const nodeOf = (id: number) => nodes.find((node) => node.id === id) ?? { id, lat: 214, lon: 214 };
  let wayId = 0;
  const wayBlocks = inBlocks(ways).map((some) => {
    const strings = ["", ...new Set(some.flatMap(({ tags }) => Object.entries(tags).flat()))];
    const indexes = (words: string[]) => words.map((word) => strings.indexOf(word));
    const way = ({ nodes: ids, tags }: MadeWay) =>
      number(1, ++wayId).concat(
        packed(2, indexes(Object.keys(tags))),
        packed(3, indexes(Object.values(tags))),
        deltas(8, ids),
        isOnWays ? places(9, ids.map(nodeOf)) : [],
      );
    return block(
      strings,
      some.flatMap((one) => sized(3, way(one))),
    );
  });

  const header = ["OsmSchema-V0.6", "DenseNodes", ...features].flatMap((one) => text(4, one));
  const parts = [
    blob("OSMHeader", header, isRaw),
    ...(spelling.waysFirst ? [...wayBlocks, ...nodeBlocks] : [...nodeBlocks, ...wayBlocks]),
  ];
  const file = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (file.set(part, at), at + part.length), 0);
  return file;
}
