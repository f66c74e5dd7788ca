import type { ExtractName } from "../../recipe/schema.ts";
import type { Files } from "../../worker/client.ts";
import { sideFiles } from "../sideFiles.ts";

export const extracts = sideFiles("readRoads", {
  /** The example that it came with, and goes with. */
  example: null as string | null,
  /** Whether no distance has been chosen since the extract, or the data, came. */
  isOnOffer: false,
});

export const useExtract = extracts.useStore;

export async function readExtract(
  files: Files,
  example: string | null = null,
): Promise<ExtractName | null> {
  const held = await extracts.read(files);
  if (held) useExtract.setState({ example, isOnOffer: !example });
  return held;
}
