import type { Method } from "../../rewriter/rewrite-ontology.js";
import { changesBetween, type Changes } from "../../store/changes.js";
import { countRows, type Dataset } from "../../store/dataset.js";
import type { Terms } from "../../store/terms.js";
import type { Task } from "../../support/task.js";
import type { Timings } from "../../support/timings.js";
import { updateModel } from "../datalog/incremental.js";
import { type CompiledOntology, compileOntology } from "./compiled-ontology.js";
import { type Inference, type Knowledge, reason, withModel, withoutReasoning } from "./knowledge.js";

export type Reasoning = Method | "auto" | "none";

const SMALL_DATASET = 10_000;

/** The knowledge for a changed dataset. It equals what reasoning afresh would give. */
export function* maintain(
  old: Knowledge,
  dataset: Dataset,
  reasoning: Reasoning,
  timings: Timings,
  budgetSeconds?: number,
): Task<Knowledge> {
  const { terms, inference } = old;
  if (reasoning === "none") return withoutReasoning(terms, dataset);
  if (inference !== undefined && dataset === old.dataset) return old;
  const compile = () => timings.during("compile", compileOntology(terms, dataset.union, reasoning, budgetSeconds));
  if (inference === undefined) return yield* timings.during("materialise", reason(terms, dataset, yield* compile()));

  const changes = changesBetween(old.dataset.union, dataset.union);
  const ontology = inference.ontology.footprint.isTouchedBy(changes, dataset.union)
    ? yield* compile()
    : inference.ontology;
  if (old.clashes.length === 0 && canUpdate(inference, ontology, changes, dataset)) {
    const updated = yield* timings.during("update", update(terms, dataset, { ...inference, ontology }, changes));
    if (updated !== undefined) return updated;
  }
  return yield* timings.during("materialise", reason(terms, dataset, ontology));
}

function canUpdate(inference: Inference, ontology: CompiledOntology, changes: Changes, dataset: Dataset): boolean {
  const { limits, undecided } = inference.troubles;
  // A trouble does not record which facts caused it, so only a fresh run can tell that it is over.
  if (limits.size > 0 || (undecided.size > 0 && changes.removed.size > 0)) return false;
  // No rule derives a transferred fact, so deleting and rederiving would not find those that are lost.
  if (ontology.rewriting.needsAbstraction && changes.removed.size > 0) return false;
  // A load that doubles the data is better served by compact relations.
  if (countRows(changes.added) * 2 > dataset.tripleCount && dataset.tripleCount > SMALL_DATASET) return false;
  if (ontology === inference.ontology) return true;
  // Which terms are individuals depends on declarations, which leave the rules as they are.
  return !ontology.needsIndividuals && ontology.fingerprint() === inference.ontology.fingerprint();
}

function* update(terms: Terms, dataset: Dataset, old: Inference, changes: Changes): Task<Knowledge | undefined> {
  const { ontology } = old;
  const { assertedFacts, builtins } = ontology;
  builtins.reset(dataset.tripleCount, old.troubles.undecided);
  const model = yield* updateModel(ontology.program, old.store, {
    added: assertedFacts.factsIn(changes.added),
    removed: assertedFacts.factsIn(changes.removed),
    given: assertedFacts.givenBy(dataset.union),
  });
  if (model === undefined || builtins.troubles.limits.size > 0) return undefined;
  return yield* withModel(terms, dataset, ontology, model, old.store);
}
