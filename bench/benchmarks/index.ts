import type { Benchmark } from "../harness/benchmark.js";
import { abstraction } from "./abstraction.js";
import { classify } from "./classify.js";
import { explain } from "./explain.js";
import { growth } from "./growth.js";
import { load } from "./load.js";
import { minimise } from "./minimise.js";
import { queries } from "./queries.js";
import { realise } from "./realise.js";
import { reopen } from "./reopen.js";
import { repair, repairLoad } from "./repair.js";
import { scaling } from "./scaling.js";
import { sqliteGrowth } from "./sqlite-growth.js";
import { stores } from "./stores.js";
import { ucq } from "./ucq.js";
import { update } from "./update.js";

export const BENCHMARKS: readonly Benchmark[] = [
  load,
  growth,
  queries,
  reopen,
  update,
  explain,
  ucq,
  repair,
  repairLoad,
  classify,
  minimise,
  abstraction,
  realise,
  scaling,
  stores,
  sqliteGrowth,
];
