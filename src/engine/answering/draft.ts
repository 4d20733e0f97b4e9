import type { Dataset } from "../../store/dataset.js";
import type { Quads } from "../../store/quad-buffer.js";
import type { Terms } from "../../store/terms.js";
import type { Task } from "../../support/task.js";
import type { Timings } from "../../support/timings.js";
import { InconsistencyError } from "./inconsistency-error.js";
import type { Knowledge } from "./knowledge.js";
import { maintain, type Reasoning } from "./maintenance.js";

/** Changes on top of some knowledge, which stays as it is. To roll back is to drop the draft. */
export class Draft {
  readonly terms: Terms;
  /** The asserted quads with all changes so far. */
  dataset: Dataset;

  constructor(
    private latest: Knowledge,
    private readonly reasoning: Reasoning,
    private readonly timings: Timings,
    private readonly budgetSeconds?: number,
  ) {
    this.terms = latest.terms;
    this.dataset = latest.dataset;
  }

  add(quads: Quads): void {
    this.dataset = this.dataset.with(quads);
  }

  remove(quads: Quads): void {
    this.dataset = this.dataset.without(quads);
  }

  /** Brings the inferences up to date with the changes. It throws if these make the knowledge base inconsistent. */
  *knowledge(): Task<Knowledge> {
    const knowledge = yield* maintain(this.latest, this.dataset, this.reasoning, this.timings, this.budgetSeconds);
    if (knowledge.clashes.length > 0) throw new InconsistencyError(knowledge.clashes);
    this.latest = knowledge;
    return knowledge;
  }
}
