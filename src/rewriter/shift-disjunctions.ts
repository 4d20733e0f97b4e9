import type { OfKind } from "../ontology/model.js";
import type { AxiomIndex } from "../ontology/normal-form/axiom-index.js";
import type { ClassName, NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import { atom, type RelationAtom } from "../ontology/rule.js";
import type { Hidden } from "../rdf/term.js";
import { OWL } from "../rdf/vocabulary.js";
import { append, reachable } from "../support/collections.js";
import type { RuleSet } from "./rule-set.js";

type Clause = OfKind<NormalAxiom, "subsumption">;

/** Shifting a clause of n literals takes n rules of n atoms. */
const MAX_LITERALS = 16;

/** The helper class of the individuals that are known not to be in a class. */
export function complementName(name: ClassName): Hidden {
  return `!not ${name}`;
}

/**
 * Shifts N1 axioms into rules: A ⊑ B ⊔ C gives A ⊓ ¬B ⊑ C, and D ⊓ B ⊑ ⊥ gives D ⊑ ¬B. A negation is derived only if
 * some disjunction can use it.
 */
export function shiftDisjunctions(index: AxiomIndex, out: RuleSet): void {
  const clauses = index.all("subsumption").filter(isShiftable);
  const disjunctions = clauses.filter(({ disjuncts }) => disjuncts.length > 1);
  const byConjunct = new Map<ClassName, Clause[]>();
  for (const clause of clauses) {
    for (const conjunct of clause.conjuncts) append(byConjunct, conjunct, clause);
  }

  const refutable = refutableClasses(clauses);
  const canFail = ({ disjuncts }: Clause) => disjuncts.every((name) => refutable.has(name));
  const refuting = (name: ClassName) => (byConjunct.get(name) ?? []).filter(canFail);
  const wanted = reachable(
    disjunctions.flatMap(({ disjuncts }) => disjuncts),
    (name) => refuting(name).flatMap(({ disjuncts }) => disjuncts),
  );

  const addShifted = (clause: Clause, literal: ClassName, conclusion: ClassName) => {
    const others = (names: readonly ClassName[]) => names.filter((name) => name !== literal);
    const body = [OWL.Thing, ...others(clause.conjuncts), ...others(clause.disjuncts).map(complementName)];
    out.add(clause, body.map(memberAtom), [memberAtom(conclusion)]);
  };
  for (const name of wanted) {
    for (const clause of refuting(name)) addShifted(clause, name, complementName(name));
  }
  for (const clause of disjunctions) {
    for (const name of clause.disjuncts) {
      if (clause.disjuncts.every((other) => other === name || refutable.has(other))) addShifted(clause, name, name);
    }
  }
}

/** A clause with one class on both sides says nothing, and what is left of it without that class does not follow. */
function isShiftable({ conjuncts, disjuncts, nominals }: Clause): boolean {
  const isTautology = disjuncts.some((name) => conjuncts.includes(name));
  return nominals.length === 0 && conjuncts.length + disjuncts.length <= MAX_LITERALS && !isTautology;
}

function memberAtom(name: ClassName): RelationAtom {
  return atom(name, "?x");
}

/** The classes whose negation some chain of clauses can give. */
function refutableClasses(clauses: readonly Clause[]): Set<ClassName> {
  const byDisjunct = new Map<ClassName, Clause[]>();
  for (const clause of clauses) {
    for (const disjunct of clause.disjuncts) append(byDisjunct, disjunct, clause);
  }
  const refutable = new Set(clauses.flatMap(({ conjuncts, disjuncts }) => (disjuncts.length === 0 ? conjuncts : [])));
  for (const name of refutable) {
    for (const { conjuncts, disjuncts } of byDisjunct.get(name) ?? []) {
      if (!disjuncts.every((other) => refutable.has(other))) continue;
      for (const conjunct of conjuncts) refutable.add(conjunct);
    }
  }
  return refutable;
}
