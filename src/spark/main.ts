// The Spark job's Node process: the driver if it is given a call, and otherwise an executor's worker.
import { problemOf } from "../base/problem.ts";
import { sparkTask } from "./files.ts";
import { runJob } from "./job.ts";
import { call } from "./launcher.ts";
import { runTask } from "./scheduler.ts";

const [role, ...args] = process.argv.slice(2);
let { blobs } = call("ready");
if (role === "driver") call("done", [await runJob(args)]);
for (;;) {
  ({ blobs } = await runTask(blobs, sparkTask).then(
    (output) => call("done", [], [output]),
    (error) => call("fail", [problemOf(error).message]),
  ));
}
