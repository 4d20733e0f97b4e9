import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Contender, measureNode } from "../harness/measure.js";

const LOADER = fileURLToPath(new URL("./oxigraph-loader.js", import.meta.url));

export interface Loading extends Contender {
  /** How many triples the store held after the last run. */
  storeSize(): number;
}

export function oxigraphLoading(data: string, scratch: string): Loading {
  const sizeFile = join(scratch, "oxigraph-size.txt");
  return {
    label: "Oxigraph: load only",
    async run() {
      const { seconds, peakBytes } = await measureNode(LOADER, [data], sizeFile);
      return { seconds: seconds - readCounting(sizeFile).seconds, peakBytes };
    },
    storeSize: () => readCounting(sizeFile).size,
  };
}

/** Oxigraph counts its triples by a scan. That is our check and not its loading, so the time is given back. */
export interface Counting {
  readonly size: number;
  readonly seconds: number;
}

function readCounting(file: string): Counting {
  return JSON.parse(readFileSync(file, "utf8")) as Counting;
}
