import { InputError } from "../../base/inputError.ts";
import { MAX_EXTRACT_BYTES, MAX_ROAD_NODES } from "../../base/limits.ts";
import type { Task } from "../../base/task.ts";
import { count, listNames } from "../../base/wording.ts";
import { createYieldIfDue } from "../../base/yielding.ts";
import { mayBeDamage } from "../bytes/damage.ts";
import { refuseMarkup } from "../bytes/signatures.ts";
import type { Source } from "../bytes/source.ts";
import { blobsOf, type FileBlob, unpack } from "./blobs.ts";
import { Block, requiredFeatures } from "./block.ts";
import { Malformed } from "./protobuf.ts";
import { type Streets, StreetsWriter } from "./streets.ts";

const UNDERSTOOD = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"];
/** Up to so much of the nodes is kept from the first pass, which spares a town's file the second. */
const KEPT_BYTES = 2 ** 26;
/** Real ways name each node little more than once. */
const MAX_ENTRIES = 3 * MAX_ROAD_NODES;
/** About what the first pass takes of the time. */
const FIRST_PASS = 0.6;

const CUT_IT =
  'Cut out the area of your points with "osmium extract", or download a smaller extract.';

/**
 * Reads the roads of an .osm.pbf file in two passes, first the ways and then their nodes, so that
 * the nodes of buildings and all else take no memory. `onProgress` gets the share that is done.
 */
export async function readStreets(
  source: Source,
  task: Task,
  onProgress: (share: number) => void = () => {},
): Promise<Streets> {
  const { name, bytes } = source;
  if (bytes > MAX_EXTRACT_BYTES) {
    throw new InputError(
      "limit",
      `${name} has ${count(Math.ceil(bytes / 2 ** 20))} MB, and the limit for an extract is ${MAX_EXTRACT_BYTES / 2 ** 20} MB. ${CUT_IT}`,
    );
  }
  const yieldIfDue = createYieldIfDue(task.host, task.signal);
  const writer = new StreetsWriter();
  const kept: Block[] = [];
  const toReadAgain = new Set<number>();
  let [isExtract, keptBytes] = [false, 0];
  try {
    for await (const blob of blobsOf(source)) {
      await yieldIfDue();
      onProgress((FIRST_PASS * blob.end) / bytes);
      isExtract ||= blob.type === "OSMHeader";
      if (!isExtract) break;
      if (blob.type === "OSMHeader") checkHeader(blob, name);
      else if (blob.type !== "OSMData") throw new Malformed();
      else {
        const content = unpack(blob, name);
        const block = new Block(content);
        block.eachRoad(writer);
        checkSize(writer, name);
        if (!block.hasNodes) continue;
        if ((keptBytes += content.buffer.byteLength) <= KEPT_BYTES) kept.push(block);
        else toReadAgain.add(blob.end);
      }
    }
    if (!isExtract) throw new Malformed();

    for (const block of kept) {
      await yieldIfDue();
      block.eachNode(writer.place);
    }
    for await (const blob of toReadAgain.size > 0 ? blobsOf(source) : []) {
      await yieldIfDue();
      onProgress(FIRST_PASS + ((1 - FIRST_PASS) * blob.end) / bytes);
      if (toReadAgain.delete(blob.end)) new Block(unpack(blob, name)).eachNode(writer.place);
      if (toReadAgain.size === 0) break;
    }
  } catch (error) {
    if (!mayBeDamage(error)) throw error;
    if (isExtract) throw damaged(name);
    for await (const head of source.chunks(0)) {
      refuseMarkup(head, name);
      break;
    }
    throw notAnExtract(name);
  }
  return writer.done();
}

function checkHeader(blob: FileBlob, name: string): void {
  const strange = requiredFeatures(unpack(blob, name)).filter((one) => !UNDERSTOOD.includes(one));
  if (strange.length === 0) return;
  throw new InputError(
    "unsupported-format",
    `${name} needs a reader of ${listNames(strange)}. Use a plain extract of the present map, with no history.`,
  );
}

function checkSize({ nodeCount, entryCount }: StreetsWriter, name: string): void {
  if (nodeCount <= MAX_ROAD_NODES && entryCount <= MAX_ENTRIES) return;
  throw new InputError(
    "limit",
    `The roads of ${name} have more than ${count(MAX_ROAD_NODES)} nodes, which is the limit. ${CUT_IT}`,
  );
}

const damaged = (name: string) =>
  new InputError("damaged", `${name} is damaged or cut short. Download the extract again.`);

const notAnExtract = (name: string) =>
  new InputError(
    "unsupported-format",
    `${name} is not an OpenStreetMap extract in the .osm.pbf format. Download it in that format, or convert it with "osmium cat".`,
  );
