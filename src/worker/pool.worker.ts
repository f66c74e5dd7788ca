import { expose, transfer } from "comlink";
import { createTaskRunner } from "../base/workerPool.ts";
import { POOL_TASKS } from "../engine/poolTasks.ts";
import { type BlobHandle, blobSource } from "./blobSource.ts";

expose(
  createTaskRunner(POOL_TASKS, ({ blob, name }: BlobHandle) => blobSource(blob, name), transfer),
);
postMessage("started");
