/** V8 ends the process when its heap is full, and the system when its memory is. Work is stopped before either. */
import { totalmem } from "node:os";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { resourceLimits } from "node:worker_threads";
import { LimitError } from "./errors.js";
import { lazy } from "./lazy.js";
import { withSeparators } from "./text.js";

const MEBIBYTE = 2 ** 20;
/** From this share of the heap on, V8 gives up if collections free little. */
const HEAP_SHARE = 0.8;
/** The heap must grow by this share between two forced collections, so that they take little of the time. */
const HEAP_STEP = 0.05;
/** By default the young generation takes less than the rest. */
const OLD_SHARE = 0.95;
const MACHINE_SHARE = 0.9;
const ITEMS_BETWEEN_CHECKS = 256;

/** It is thrown only where work can be given up, so the same work can be tried again. */
export class OutOfMemoryError extends LimitError {}

let liveBytes = 0;
let isShort = false;
let itemsUntilCheck = ITEMS_BETWEEN_CHECKS;

/** Throws an `OutOfMemoryError` if memory is nearly used up. Garbage is collected first, and does not count. */
export function checkMemory(): void {
  isShort = false;
  const { used_heap_size: used, external_memory: external } = getHeapStatistics();
  const limit = heapLimit();
  liveBytes = Math.min(liveBytes, used);
  const isHeapHigh = used > Math.max(HEAP_SHARE * limit, liveBytes + HEAP_STEP * limit);
  if (!isHeapHigh && !isMachineFull(used + external)) return;

  // The second collection waits until the first has freed its typed arrays.
  collectGarbage()();
  if (!isHeapHigh) collectGarbage()();
  const after = getHeapStatistics();
  if (after.used_heap_size > HEAP_SHARE * limit) failForHeap("is nearly full");
  if (isMachineFull(after.used_heap_size + after.external_memory)) {
    fail(`the ${inMebibytes(machineLimit())} of this machine or container are nearly used up`);
  }
  liveBytes = after.used_heap_size;
}

/** Throws at once, where it would take long to find out, if the heap has no room for so many more items. */
export function checkRoomFor(count: number, items: string, bytesEach: number): void {
  const fits = () => getHeapStatistics().used_heap_size + count * bytesEach <= HEAP_SHARE * heapLimit();
  if (count < ITEMS_BETWEEN_CHECKS || fits()) return;
  collectGarbage()();
  if (!fits()) failForHeap(`has no room for ${withSeparators(count)} ${items}`);
}

/** For a loop that builds something new and cannot pause. It checks the memory after so many items. */
export function watchMemory(items = 1): void {
  itemsUntilCheck -= items;
  if (itemsUntilCheck > 0) return;
  itemsUntilCheck = ITEMS_BETWEEN_CHECKS;
  checkMemory();
}

/** Whether the last check failed. */
export function isShortOfMemory(): boolean {
  return isShort;
}

function failForHeap(trouble: string): never {
  const limit = heapLimit();
  const advice = `NODE_OPTIONS=--max-old-space-size=${2 * Math.round(limit / MEBIBYTE)} doubles it`;
  fail(`the JavaScript heap of ${inMebibytes(limit)} ${trouble}; ${advice}`);
}

function fail(reason: string): never {
  isShort = true;
  throw new OutOfMemoryError(`out of memory: ${reason}`);
}

/** Pages that were never written take no memory, so only the resident size tells. It is slower to read. */
function isMachineFull(allocated: number): boolean {
  const limit = machineLimit();
  return allocated > limit / 2 && process.memoryUsage.rss() > MACHINE_SHARE * limit;
}

/** The room of the old generation. V8 tells only its sum with the young one, which the option does not scale. */
const heapLimit = lazy(() => {
  const whole = getHeapStatistics().heap_size_limit;
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const given = [...options.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const mebibytes = Number(given ?? resourceLimits.maxOldGenerationSizeMb);
  return mebibytes > 0 ? Math.min(mebibytes * MEBIBYTE, whole) : OLD_SHARE * whole;
});

export const machineLimit = lazy(() => Math.min(totalmem(), process.constrainedMemory() || Infinity));

/** Node offers the collector only to contexts that are made while a flag is set. */
const collectGarbage = lazy((): (() => void) => {
  const { gc } = globalThis;
  if (gc !== undefined) return () => gc();
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  setFlagsFromString("--no-expose-gc");
  return collect;
});

function inMebibytes(bytes: number): string {
  return `${withSeparators(Math.round(bytes / MEBIBYTE))} MiB`;
}
