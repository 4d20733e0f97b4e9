import type { Benchmark } from "../harness/benchmark.js";
import { abstraction } from "./abstraction.js";
import { classify } from "./classify.js";
import { load } from "./load.js";
import { queries } from "./queries.js";
import { realise } from "./realise.js";
import { reopen } from "./reopen.js";
import { repair, repairLoad } from "./repair.js";
import { scaling } from "./scaling.js";
import { ucq } from "./ucq.js";
import { update } from "./update.js";

export const BENCHMARKS: readonly Benchmark[] = [
  load,
  queries,
  reopen,
  update,
  ucq,
  repair,
  repairLoad,
  classify,
  abstraction,
  realise,
  scaling,
];
