import { readFileSync } from "node:fs";

/** Names the file to which each measured Node process appends its peak, in bytes. */
export const PEAK_FILE_VARIABLE = "BENCH_PEAK_MEMORY_FILE";

/** The most resident memory that a running process has had; undefined if it has ended or there is no /proc. */
export function highWaterMark(pid: number): number | undefined {
  try {
    const match = /^VmHWM:\s*(\d+) kB/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"));
    return match === null ? undefined : Number(match[1]) * 1024;
  } catch {
    return undefined;
  }
}
