import type { Benchmark } from "../harness/benchmark.js";
import { load } from "./load.js";

export const BENCHMARKS: readonly Benchmark[] = [load];
