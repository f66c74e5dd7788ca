import { expose, transfer } from "comlink";
import { parentPort } from "node:worker_threads";
import { createTaskRunner } from "../../base/workerPool.ts";
import { POOL_TASKS } from "../../engine/poolTasks.ts";
import { fileSource } from "./fileSource.ts";
import { portEndpoint } from "./portEndpoint.ts";

if (parentPort)
  expose(createTaskRunner(POOL_TASKS, fileSource, transfer), portEndpoint(parentPort));
