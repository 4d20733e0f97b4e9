import type { Dataset } from "../../store/dataset.js";
import type { Task } from "../../support/task.js";
import type { Timings } from "../../support/timings.js";
import { compileOntology, type Method } from "./compiled-ontology.js";
import { type Knowledge, reason, withoutReasoning } from "./knowledge.js";

export type Reasoning = Method | "auto" | "none";

/** The knowledge for a changed dataset. It equals what reasoning afresh would give. */
export function* maintain(old: Knowledge, dataset: Dataset, reasoning: Reasoning, timings: Timings): Task<Knowledge> {
  const { terms } = old;
  if (reasoning === "none") return withoutReasoning(terms, dataset);
  const ontology = timings.measure("compile", () => compileOntology(terms, dataset.union, reasoning));
  return yield* timings.during("materialise", reason(terms, dataset, ontology));
}
