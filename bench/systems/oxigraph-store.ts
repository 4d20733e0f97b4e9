import { closeSync, openSync, readSync } from "node:fs";
import { Store } from "oxigraph";

const CHUNK_BYTES = 2 ** 20;

/** Chunks keep the file out of the peak, and allow files longer than the longest string. */
function* readChunks(file: string): Generator<Uint8Array> {
  const input = openSync(file, "r");
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(input, chunk);
    if (length === 0) return closeSync(input);
    yield chunk.subarray(0, length);
  }
}

export function loadOxigraph(file: string): Store {
  const store = new Store();
  // `lenient` skips the validation of IRIs. In this WebAssembly build `no_transaction` is slower and takes more memory,
  // as does passing the file in one piece.
  store.load(readChunks(file), { format: "application/n-triples", lenient: true });
  return store;
}
