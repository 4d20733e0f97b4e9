import { availableParallelism, cpus, totalmem } from "node:os";
import type { Contender, Measurement } from "./measure.js";

export const MEGABYTE = 1e6;
const UNKNOWN = "n/a";

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

export function formatMemory(bytes: number | undefined): string {
  return bytes === undefined ? UNKNOWN : `${formatCount(Math.ceil(bytes / MEGABYTE))} MB`;
}

export function describeHardware(): string {
  const processor = cpus().at(0)?.model.trim() ?? "unknown processor";
  const memory = `${(totalmem() / 2 ** 30).toFixed(1)} GiB`;
  const platform = `${process.platform} ${process.arch}`;
  return `${processor}, ${availableParallelism()} cores, ${memory}, ${platform}, Node ${process.versions.node}`;
}

/** One row a contender, with its time as a ratio to the yardstick's. */
export function formatMeasurements(
  measurements: ReadonlyMap<Contender, Measurement>,
  yardstick: Contender,
  ratioHeading: string,
): string {
  const unit = measurements.get(yardstick)?.seconds;
  const rows = [...measurements].map(([{ label }, { seconds, peakBytes }]) => [
    label,
    `${seconds.toFixed(2)} s`,
    formatMemory(peakBytes),
    unit === undefined ? UNKNOWN : (seconds / unit).toFixed(2),
  ]);
  return formatTable([["", "time", "peak memory", ratioHeading], ...rows]);
}

/** The first column is aligned to the left, the others to the right. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return rows.map((row) => row.map(pad).join("   ")).join("\n");
}

export function formatMilliseconds(milliseconds: number): string {
  return `${milliseconds.toFixed(milliseconds < 100 ? 2 : 0)} ms`;
}
