// The program of a worker thread. scripts/bundle.js bundles it.
import { parentPort } from "node:worker_threads";
import type { Reply, Request } from "./jobs.js";
import { runJob } from "./run-job.js";

let lastJob = Promise.resolve();
parentPort?.on("message", (request: Request) => {
  lastJob = lastJob.then(() => answer(request));
});
send({ kind: "started" });

async function answer(request: Request): Promise<void> {
  const parsed = await runJob(request).catch(() => undefined);
  send(parsed === undefined ? { kind: "declined" } : { kind: "parsed", parsed });
}

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}
