import { appendFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { highWaterMark, PEAK_FILE_VARIABLE } from "./peak-memory.js";

const file = process.env[PEAK_FILE_VARIABLE];

if (isMainThread && file !== undefined) {
  process.on("exit", () => {
    // On Linux maxRSS survives fork and exec, so it can be the parent's size. The high-water mark cannot.
    const bytes = highWaterMark(process.pid) ?? process.resourceUsage().maxRSS * 1024;
    appendFileSync(file, `${bytes}\n`);
  });
}
