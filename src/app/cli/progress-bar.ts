import type { Progress } from "../options.js";

const BAR_WIDTH = 30;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\u001b[K";

/** Runs `work` with a progress bar, if standard error is a terminal. Quick work shows none. */
export async function withProgressBar<Result>(
  work: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return work();

  const started = performance.now();
  let latest: Progress | undefined;
  const timer = setInterval(() => {
    if (latest === undefined) return;
    const line = `${describe(latest)}  ${((performance.now() - started) / 1000).toFixed(1)} s`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || Infinity) - 1));
  }, REDRAW_MILLISECONDS);
  try {
    return await work((progress) => (latest = progress));
  } finally {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  }
}

function describe(progress: Progress): string {
  if (progress.phase !== "reading") return progress.phase;
  const megabytes = `${(progress.bytes / 1e6).toFixed(0)} MB`;
  if (!progress.total) return `reading  ${megabytes}`;
  const share = Math.min(progress.bytes / progress.total, 1);
  const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  return `reading  ${bar}  ${Math.round(share * 100)}%  ${megabytes}`;
}
