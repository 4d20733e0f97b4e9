import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { isTransitivity } from "../../ontology/normal-form/role-hierarchy.js";
import { type BlankNode, isBlankNode, isLiteral } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate, unique } from "../../support/collections.js";
import type { SaturatedOntology } from "../saturation/saturated-ontology.js";
import {
  classAtom,
  type ConjunctiveQuery,
  edgeAtom,
  existentialsOf,
  type QueryAtom,
  type QueryTerm,
  reversed,
  substitute,
} from "./conjunctive-query.js";
import { endsOfChain, type LastEdge, lastEdges, type PathStep } from "./last-edges.js";

/** A query in which one existential variable is being matched with an unnamed leaf. */
interface Attempt {
  /** The atoms that do not concern the leaf, or have yet to be looked at. */
  readonly atoms: ConjunctiveQuery;
  /** What the leaf, and the edge from its parent, must be. */
  readonly classes: readonly ClassName[];
  readonly roles: readonly Role[];
  /** The terms that must be the parent. */
  readonly parents: readonly QueryTerm[];
}

export const OUT_OF_BUDGET = "rewriting the query ran out of its budget";

const MAX_STEPS = 1_000_000;
const CONDITIONS_PER_LEAF = 100_000;

/**
 * One step of query rewriting, after Eiter, Ortiz, Šimkus, Tran and Xiao. Suppose that a variable is matched with the
 * deepest unnamed individual of a match. Every path to it then comes through its parent, so its atoms can be replaced
 * by a condition under which the parent has such a successor.
 */
export class Elimination {
  /** Set once a step has had to leave out some of its results. */
  shortfall: string | undefined;
  private readonly conditions = new Map<string, ClassName[][]>();
  private steps = 0;
  private variables = 0;

  constructor(private readonly ontology: SaturatedOntology) {}

  *stepsFrom(query: ConjunctiveQuery): Iterable<ConjunctiveQuery> {
    for (const leaf of existentialsOf(query)) yield* this.withLeaf(query, leaf);
    for (const atom of query) yield* this.withRoundTrip(query, atom);
  }

  private *withLeaf(query: ConjunctiveQuery, leaf: BlankNode): Iterable<ConjunctiveQuery> {
    const parent = this.newVariable();
    const attempts: Attempt[] = [{ atoms: query, classes: [], roles: [], parents: [parent] }];
    for (let attempt = attempts.pop(); attempt !== undefined && this.spend(1); attempt = attempts.pop()) {
      const atom = attempt.atoms.find(({ terms }) => terms.includes(leaf));
      if (atom === undefined) {
        yield* this.replaceLeaf(attempt);
        continue;
      }
      const rest = { ...attempt, atoms: attempt.atoms.filter((other) => other !== atom) };
      for (const next of this.account(atom, leaf, parent, rest)) {
        if (!this.spend(1)) return;
        if (this.mayExist(next)) attempts.push(next);
      }
    }
  }

  /** Both ends of a transitive role can be one unnamed individual, if the role leads to a successor and back. */
  private *withRoundTrip(query: ConjunctiveQuery, atom: QueryAtom): Iterable<ConjunctiveQuery> {
    if (atom.kind !== "property" || !atom.terms.every(isBlankNode)) return;
    const { hierarchy } = this.ontology.index;
    const rest = query.filter((other) => other !== atom);
    for (const { sup } of hierarchy.chains.filter(isTransitivity)) {
      if (!hierarchy.superRoles(sup).has(atom.name)) continue;
      yield* this.replaceLeaf({ atoms: rest, classes: [], roles: [sup, inverse(sup)], parents: atom.terms });
    }
  }

  /** The ways to satisfy one of the leaf's atoms. */
  private *account(atom: QueryAtom, leaf: BlankNode, parent: BlankNode, attempt: Attempt): Iterable<Attempt> {
    if (atom.kind === "class") yield { ...attempt, classes: [...attempt.classes, atom.name] };
    if (atom.kind !== "property" && atom.kind !== "repetition") return;

    const isForwards = atom.terms[1] === leaf;
    const start = atom.terms[isForwards ? 0 : 1];
    if (atom.kind === "repetition" && isBlankNode(start)) {
      const merged = (term: QueryTerm) => (term === start ? leaf : term);
      // No repetition at all. A term that must be the parent cannot be the leaf as well.
      if (!attempt.parents.includes(start)) yield { ...attempt, atoms: substitute(attempt.atoms, merged) };
    }
    for (const { before, edge } of this.endsOf(atom, isForwards)) {
      const roles = [...attempt.roles, edge];
      if (before.length > 0) {
        yield { ...attempt, roles, atoms: [...attempt.atoms, ...this.path(start, before, parent)] };
      } else if (start !== leaf) {
        yield { ...attempt, roles, parents: [...attempt.parents, start] };
      }
    }
  }

  private *endsOf(atom: QueryAtom & { kind: "property" | "repetition" }, isForwards: boolean): Iterable<LastEdge> {
    const { hierarchy } = this.ontology.index;
    if (atom.kind === "repetition") {
      const repeated = isForwards ? atom.chains : reversed(atom.chains);
      for (const chain of repeated) yield* endsOfChain([{ repeated }], chain, hierarchy);
      return;
    }
    const role = isForwards ? atom.name : inverse(atom.name);
    const ends = lastEdges(role, hierarchy);
    if (ends === undefined) this.shortfall = "the chains of a role in the query are irregular";
    yield* ends ?? [{ before: [], edge: role }];
  }

  private path(start: QueryTerm, steps: readonly PathStep[], end: QueryTerm): QueryAtom[] {
    const nodes = [start, ...steps.slice(1).map(() => this.newVariable()), end];
    return steps.map((step, position): QueryAtom => {
      const [from, to] = nodes.slice(position, position + 2);
      return typeof step === "string"
        ? edgeAtom(step, from, to)
        : { kind: "repetition", chains: step.repeated, terms: [from, to] };
    });
  }

  private mayExist({ roles, classes }: Attempt): boolean {
    return this.ontology.mayHaveSuccessor(roles, classes) || this.impliedValues(roles, classes).length > 0;
  }

  private *replaceLeaf({ atoms, classes, roles, parents }: Attempt): Iterable<ConjunctiveQuery> {
    if (parents.some(isLiteral)) return;
    const named = unique(parents.filter((term) => !isBlankNode(term)));
    const parent = named[0] ?? parents[parents.length - 1];
    const rest = [
      ...substitute(atoms, (term) => (isBlankNode(term) && parents.includes(term) ? parent : term)),
      ...named.slice(1).map((other): QueryAtom => ({ kind: "same", terms: [parent, other] })),
    ];
    for (const condition of this.conditionsFor(roles, classes)) {
      if (!this.spend(1)) return;
      yield [...rest, ...(condition.length === 0 ? [OWL.Thing] : condition).map((name) => classAtom(name, parent))];
    }
  }

  private conditionsFor(roles: readonly Role[], classes: readonly ClassName[]): ClassName[][] {
    return getOrCreate(this.conditions, JSON.stringify([roles, classes]), () => {
      const limit = CONDITIONS_PER_LEAF + this.ontology.index.all("atLeast").length;
      const conditions = this.ontology.conditionsFor(roles, classes, limit);
      if (conditions === undefined) {
        this.spend(CONDITIONS_PER_LEAF);
        this.shortfall = OUT_OF_BUDGET;
      }
      return [...(conditions ?? []), ...this.impliedValues(roles, classes)];
    });
  }

  /** The conditions for an unnamed data value. */
  private impliedValues(roles: readonly Role[], classes: readonly ClassName[]): ClassName[][] {
    const { index } = this.ontology;
    if (roles.length === 0 || classes.length > 0) return [];
    const hasAll = (property: Role) => roles.every((role) => index.hierarchy.superRoles(property).has(role));
    return index.all("dataAtLeast").flatMap(({ sub, property }) => (hasAll(property) ? [[sub]] : []));
  }

  /** False once the budget is gone. */
  private spend(steps: number): boolean {
    this.steps += steps;
    if (this.steps > MAX_STEPS) this.shortfall = OUT_OF_BUDGET;
    return this.steps <= MAX_STEPS;
  }

  private newVariable(): BlankNode {
    return `_:w${this.variables++}`;
  }
}
