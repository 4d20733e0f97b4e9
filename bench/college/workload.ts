import { createWriteStream, readdirSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { projectPath } from "../harness/project.js";
import type { Workload } from "../harness/workload.js";
import { generateColleges, type Generation } from "./generator.js";

export async function collegeWorkload(generation: Generation, scratch: string): Promise<Workload> {
  const { universities, departments, seed } = generation;
  const data = join(scratch, `college-${universities}.nt`);
  await pipeline(generateColleges(generation), createWriteStream(data));
  const queries = projectPath("bench", "college", "queries");
  const size = `${universities} UOBM-shaped ${universities === 1 ? "university" : "universities"}`;
  return {
    description: `${size} of ${departments} ${departments === 1 ? "department" : "departments"}, seed ${seed}`,
    ontology: projectPath("bench", "college", "ontology.ttl"),
    data,
    queries: readdirSync(queries)
      .sort()
      .map((name) => join(queries, name)),
    rules: undefined,
  };
}
