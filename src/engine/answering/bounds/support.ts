import type { ClassName, NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../../ontology/normal-form/role.js";
import { isLiteral, type Term } from "../../../rdf/term.js";
import { append, getOrCreate } from "../../../support/collections.js";
import type { Assumption } from "../../tableau/tableau.js";
import type { KnownFacts } from "./known-facts.js";

/** A class that an axiom needs of an individual or, with a role, of its successors. */
interface Premise {
  readonly class: ClassName;
  readonly role?: Role;
}

const MAX_GOALS = 50_000;

/**
 * Finds the facts that a derivation of a class assertion could use, by following the axioms backwards from it until
 * they meet what is known. A proof by cases may lie several edges away, and yet touch very little of the data.
 */
export class Support {
  private readonly premises = new Map<ClassName, Premise[]>();

  constructor(
    axioms: readonly NormalAxiom[],
    private readonly facts: KnownFacts,
  ) {
    for (const axiom of axioms) {
      for (const [conclusion, premise] of stepsOf(axiom)) append(this.premises, conclusion, premise);
    }
  }

  of(individual: Term, name: ClassName): Assumption[] {
    const { facts } = this;
    const assumptions: Assumption[] = [];
    const goals: [Term, ClassName][] = [[individual, name]];
    const asked = new Map<Term, Set<ClassName | `along ${Role}`>>();
    const isNew = (term: Term, key: ClassName | `along ${Role}`) => {
      const keys = getOrCreate(asked, term, () => new Set());
      if (keys.has(key)) return false;
      keys.add(key);
      return true;
    };

    for (const [term, goal] of goals) {
      if (isLiteral(term) || !isNew(term, goal)) continue;
      if (facts.isMember(term, goal)) {
        assumptions.push({ kind: "member", class: goal, individual: term });
        continue;
      }
      if (goals.length >= MAX_GOALS) continue;
      for (const { role, class: needed } of this.premises.get(goal) ?? []) {
        const others = role === undefined ? [term] : facts.successors(term, role).slice(0, MAX_GOALS);
        for (const other of others) goals.push([other, needed]);
        if (role === undefined || !isNew(term, `along ${role}`)) continue;
        for (const to of others) assumptions.push({ kind: "edge", role, from: term, to });
      }
    }
    return assumptions;
  }
}

function stepsOf(axiom: NormalAxiom): [conclusion: ClassName, premise: Premise][] {
  switch (axiom.kind) {
    case "subsumption":
      return axiom.disjuncts.flatMap((disjunct) =>
        axiom.conjuncts.map((conjunct): [ClassName, Premise] => [disjunct, { class: conjunct }]),
      );
    case "someValues":
      return [[axiom.sup, { role: axiom.role, class: axiom.filler }]];
    case "allValues":
      return [[axiom.filler, { role: inverse(axiom.role), class: axiom.sub }]];
    default:
      return [];
  }
}
