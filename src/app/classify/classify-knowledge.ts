import { describeAxioms, withNamesInData } from "../../engine/answering/compiled-ontology.js";
import { type Completeness, completenessOf } from "../../engine/answering/completeness.js";
import { consistencyGaps } from "../../engine/answering/data-consistency.js";
import { gapsOf } from "../../engine/answering/hierarchies.js";
import { InconsistencyError } from "../../engine/answering/inconsistency-error.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { mappedOntology } from "../../engine/answering/mapped-ontology.js";
import { assertionsIn } from "../../engine/classifier/assertions.js";
import { type Classification, classify, type Entities } from "../../engine/classifier/classify.js";
import type { ClassificationStep } from "../../engine/classifier/steps.js";
import { normalise } from "../../ontology/normal-form/normalise.js";
import { deadlineAfter, type Task } from "../../support/task.js";
import type { Timings } from "../../support/timings.js";
import type { Warning } from "../../support/warnings.js";
import { DEFAULT_BUDGET_SECONDS } from "../options.js";

export interface ClassifyKnowledgeOptions {
  readonly properties?: boolean;
  readonly budget?: number;
  readonly without?: readonly ClassificationStep[];
}

export interface Classified extends Omit<Classification, "shortfalls"> {
  readonly entities: Entities;
  readonly completeness: Completeness;
  readonly warnings: readonly Warning[];
}

/** Classifies under the whole ontology, whatever the mode of reasoning. It throws if there is no model. */
export function* classifyKnowledge(
  knowledge: Knowledge,
  { properties, budget = DEFAULT_BUDGET_SECONDS, without }: ClassifyKnowledgeOptions,
  timings: Timings,
): Task<Classified> {
  const { terms, dataset } = knowledge;
  const { axioms, signature, lookup, gaps, warnings } = yield* timings.during(
    "map",
    mappedOntology(terms, dataset.union),
  );
  const normalForm = normalise(axioms);
  const names = withNamesInData(signature, lookup);
  const assertions = assertionsIn(dataset.union, terms.dictionary, normalForm, names);
  yield;

  const deadline = deadlineAfter(budget);
  const dataGaps = yield* timings.during("consistency", consistencyGaps(knowledge, normalForm, assertions, deadline));
  const entities = properties ? "properties" : "classes";
  const problem = { normalForm, signature: names, assertions: () => assertions.axioms() };
  const { shortfalls, ...found } = yield* classify(problem, entities, { deadline, without, timings });
  if (found.taxonomy.sorts.some(({ top }) => found.taxonomy.isEmpty(top))) {
    throw new InconsistencyError([{ individuals: [], facts: [], axioms: [] }]);
  }

  const ownGaps = gapsOf(shortfalls, terms, (origin) => describeAxioms(origin, terms));
  return { ...found, entities, warnings, completeness: completenessOf(gaps.list(), dataGaps, ownGaps) };
}
