import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import type { Task } from "../../support/task.js";
import { type Assertions, dataBearsOn, isAboutIndividuals, withoutIdleFacts } from "../classifier/assertions.js";
import { Tableau } from "../tableau/tableau.js";
import { compileOntology } from "./compiled-ontology.js";
import { type Gap, isUnread } from "./completeness.js";
import { InconsistencyError } from "./inconsistency-error.js";
import { type Knowledge, reason } from "./knowledge.js";

/** Up to this many, a tableau is cheaper than compiling the ontology to rules. */
const FEW_ASSERTIONS = 10_000;

/** The share of the time left that the tableau may take. */
const TABLEAU_SHARE = 0.5;

/**
 * Why it is not proved that the assertions fit the ontology, for a classification that leaves them out. It throws if
 * they do not.
 */
export function* consistencyGaps(
  knowledge: Knowledge,
  normalForm: readonly NormalAxiom[],
  assertions: Assertions,
  deadline: number,
): Task<Gap[]> {
  const axioms = normalForm.some(isAboutIndividuals) ? withoutIdleFacts(normalForm) : normalForm;
  if (assertions.count === 0 && !axioms.some(isAboutIndividuals)) return [];
  if (knowledge.inference !== undefined && knowledge.gaps.length === 0) return [];

  function* askTableau() {
    const limit = performance.now() + (deadline - performance.now()) * TABLEAU_SHARE;
    return (yield* new Tableau([...axioms, ...assertions.axioms()]).test([], limit)).kind;
  }
  let verdict = assertions.count <= FEW_ASSERTIONS ? yield* askTableau() : undefined;
  if (verdict === "satisfiable") return [];

  // `auto` takes on more assertions than one tableau, and says which facts clash.
  const { terms, dataset } = knowledge;
  const secondsLeft = Math.max(0, deadline - performance.now()) / 1000;
  const ontology = yield* compileOntology(terms, dataset.union, "auto", secondsLeft * TABLEAU_SHARE);
  const { clashes, gaps } = yield* reason(terms, dataset, ontology);
  if (clashes.length > 0) throw new InconsistencyError(clashes);
  const items = gaps.filter((gap) => !isUnread(gap)).map((gap) => gap.reason);
  if (items.length > 0 && dataBearsOn(axioms)) verdict ??= yield* askTableau();
  if (verdict === "unsatisfiable") throw new InconsistencyError([]);
  if (items.length === 0 || verdict === "satisfiable") return [];
  return [{ kind: "undecided", reason: "the data is not proved to be consistent", items }];
}
