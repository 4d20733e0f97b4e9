import { openSync, readSync } from "node:fs";
import { Store } from "oxigraph";
import type { Counting } from "./oxigraph.js";

const CHUNK_BYTES = 2 ** 20;

/** Chunks keep the file out of the peak, and allow files longer than the longest string. */
function* readChunks(file: string): Generator<Uint8Array> {
  const input = openSync(file, "r");
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(input, chunk);
    if (length === 0) return;
    yield chunk.subarray(0, length);
  }
}

const store = new Store();
// `lenient` skips the validation of IRIs. In this WebAssembly build `no_transaction` is slower and takes more memory,
// as does passing the file in one piece.
store.load(readChunks(process.argv[2]), { format: "application/n-triples", lenient: true });

const start = performance.now();
const { size } = store;
const counting: Counting = { size, seconds: (performance.now() - start) / 1000 };
console.log(JSON.stringify(counting));
