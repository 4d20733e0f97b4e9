import { loadOxigraph } from "./oxigraph-store.js";
import type { Counting } from "./oxigraph.js";

const store = loadOxigraph(process.argv[2]);

const start = performance.now();
const { size } = store;
const counting: Counting = { size, seconds: (performance.now() - start) / 1000 };
console.log(JSON.stringify(counting));
