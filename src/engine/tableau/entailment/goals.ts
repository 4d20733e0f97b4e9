import type { Axiom, Individual } from "../../../ontology/model.js";
import { append, reachable } from "../../../support/collections.js";
import type { Goal } from "./counterexample.js";
import { negateAxiom } from "./negate-axiom.js";
import { anonymousIndividualsOf, rollUp } from "./roll-up.js";

function isLogical({ kind }: Axiom): boolean {
  return kind !== "Declaration" && !kind.includes("Annotation");
}

/** The logical axioms of a conclusion, grouped by the anonymous individuals that they share. */
export function partsOf(conclusion: readonly Axiom[]): Axiom[][] {
  const anonymous = new Map(conclusion.filter(isLogical).map((axiom) => [axiom, anonymousIndividualsOf(axiom)]));
  const mentions = new Map<Individual, Axiom[]>();
  for (const [axiom, individuals] of anonymous) {
    for (const individual of individuals) append(mentions, individual, axiom);
  }

  const takeMentions = (individual: Individual) => {
    const axioms = mentions.get(individual) ?? [];
    mentions.delete(individual);
    return axioms;
  };
  const parts: Axiom[][] = [];
  for (const first of anonymous.keys()) {
    const part = [...reachable([first], (axiom) => anonymous.get(axiom)?.flatMap(takeMentions) ?? [])];
    for (const axiom of part) anonymous.delete(axiom);
    parts.push(part);
  }
  return parts;
}

/** That some individuals, in place of the anonymous ones, satisfy the axioms of one part of a conclusion. */
export function goalOf(axioms: readonly Axiom[], premise: readonly Axiom[]): Goal {
  const asConstants = () => axioms.flatMap((axiom) => negateAxiom(axiom, premise));
  if (axioms.every((axiom) => anonymousIndividualsOf(axiom).length === 0)) {
    return { axioms, counterexamples: asConstants() };
  }
  const { counterexamples, isWhole } = rollUp(axioms);
  if (isWhole) return { axioms, counterexamples };

  // What holds of any individuals holds of some.
  const weakened = asConstants().filter(({ fit }) => fit !== "strengthened");
  for (const counterexample of weakened) counterexample.fit = "weakened";
  return { axioms, counterexamples: [...counterexamples, ...weakened] };
}
