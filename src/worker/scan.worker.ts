import { expose, transfer } from "comlink";
import { buffersOf } from "../read/scan/piece.ts";
import { createScanner } from "../read/scan/pool.ts";
import { blobSource, type BlobHandle } from "./blobSource.ts";

expose(
  createScanner(
    ({ blob, name }: BlobHandle) => blobSource(blob, name),
    (reply) => transfer(reply, buffersOf(reply.piece)),
  ),
);
