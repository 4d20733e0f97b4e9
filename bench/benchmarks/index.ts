import type { Benchmark } from "../harness/benchmark.js";
import { abstraction } from "./abstraction.js";
import { classify } from "./classify.js";
import { cliffs } from "./cliffs.js";
import { cores } from "./cores.js";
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
import { start } from "./start.js";
import { stores } from "./stores.js";
import { ucq } from "./ucq.js";
import { update } from "./update.js";

export const BENCHMARKS: readonly Benchmark[] = [
  load,
  growth,
  cores,
  queries,
  start,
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
  cliffs,
  stores,
  sqliteGrowth,
];
