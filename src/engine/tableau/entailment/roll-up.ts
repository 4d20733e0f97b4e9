/** Assertions about anonymous individuals as class expressions, which say that such individuals exist. */
import { propertyExpression, some } from "../../../ontology/expressions.js";
import type { Axiom, ClassExpression, Individual } from "../../../ontology/model.js";
import { inverse, type Role, roleOf } from "../../../ontology/normal-form/role.js";
import { signatureOf } from "../../../ontology/signature.js";
import { isBlankNode, isIri } from "../../../rdf/term.js";
import { OWL } from "../../../rdf/vocabulary.js";
import { append, getOrCreate, reachable, unique } from "../../../support/collections.js";
import { and, Counterexample, freshIri, not } from "./counterexample.js";

export function anonymousIndividualsOf(axiom: Axiom): Individual[] {
  return [...signatureOf([axiom]).individuals].filter(isBlankNode);
}

/**
 * That no individuals satisfy the axioms, which anonymous individuals connect. Whatever does not fit a tree is left
 * out, and the counterexamples are then strengthened.
 */
export function rollUp(axioms: readonly Axiom[]): { counterexamples: Counterexample[]; isWhole: boolean } {
  const forest = new Forest(axioms);
  for (const axiom of axioms) forest.add(axiom);
  const counterexamples = forest.counterexamples();
  return { counterexamples, isWhole: forest.isWhole };
}

class Forest {
  isWhole = true;
  private readonly labels = new Map<Individual, ClassExpression[]>();
  /** The roles between anonymous individuals, seen from both ends. */
  private readonly edges = new Map<Individual, Map<Individual, Set<Role>>>();
  /** For an anonymous individual, one edge that leads to it from a named one. */
  private readonly anchors = new Map<Individual, { readonly role: Role; readonly from: Individual }>();
  private readonly representatives = new Map<Individual, Individual>();
  private readonly ground: Counterexample[] = [];

  constructor(axioms: readonly Axiom[]) {
    const equal = new Map<Individual, Individual[]>();
    for (const individuals of axioms.flatMap((axiom) => (axiom.kind === "SameIndividual" ? [axiom.individuals] : []))) {
      for (const other of individuals) {
        append(equal, individuals[0], other);
        append(equal, other, individuals[0]);
      }
    }
    for (const start of equal.keys()) {
      if (this.representatives.has(start)) continue;
      const members = [...reachable([start], (member) => equal.get(member) ?? [])];
      const representative = members.find(isIri) ?? start;
      for (const member of members) {
        this.representatives.set(member, representative);
        if (isIri(member) && member !== representative) {
          this.ground.push(new Counterexample().different(member, representative));
        }
      }
    }
  }

  add(axiom: Axiom): void {
    switch (axiom.kind) {
      case "SameIndividual":
        return;
      case "DifferentIndividuals":
        for (const [position, first] of axiom.individuals.entries()) {
          for (const second of axiom.individuals.slice(position + 1)) {
            this.relate(first, second, (to) => not(oneOf(to)));
          }
        }
        return;
      case "ClassAssertion":
        if (anonymousIndividualsOf({ ...axiom, individual: OWL.Thing }).length > 0) this.isWhole = false;
        else this.label(axiom.individual, axiom.class);
        return;
      case "ObjectPropertyAssertion":
        return this.link(roleOf(axiom.property), this.resolve(axiom.subject), this.resolve(axiom.object));
      case "NegativeObjectPropertyAssertion": {
        const role = roleOf(axiom.property);
        return this.relate(axiom.subject, axiom.object, (to, isReversed) =>
          not(some(isReversed ? inverse(role) : role, oneOf(to))),
        );
      }
      case "DataPropertyAssertion":
      case "NegativeDataPropertyAssertion": {
        const hasValue = { kind: "DataHasValue", property: axiom.property, value: axiom.value } as const;
        return this.label(axiom.subject, axiom.kind === "DataPropertyAssertion" ? hasValue : not(hasValue));
      }
      default:
        this.isWhole = false;
    }
  }

  counterexamples(): Counterexample[] {
    const all = [...this.ground];
    const seen = new Set<Individual>();
    for (const root of unique([...this.anchors.keys(), ...this.labels.keys(), ...this.edges.keys()])) {
      if (!seen.has(root)) all.push(this.negateTree(root, seen));
    }
    if (!this.isWhole) for (const counterexample of all) counterexample.fit = "strengthened";
    return all;
  }

  /** Each node gets a fresh name above its description, so that a deep tree makes no deep expression. */
  private negateTree(root: Individual, seen: Set<Individual>): Counterexample {
    const counterexample = new Counterexample();
    const rootName = freshIri();
    const queue = [{ node: root, name: rootName, parent: root }];
    seen.add(root);
    for (const { node, name, parent } of queue) {
      const parts = [...(this.labels.get(node) ?? [])];
      const anchor = this.anchors.get(node);
      if (anchor !== undefined && node !== root) parts.push(some(inverse(anchor.role), oneOf(anchor.from)));
      for (const [neighbour, [role, ...parallel]] of this.edges.get(node) ?? []) {
        if (neighbour === parent) continue;
        if (parallel.length > 0 || seen.has(neighbour)) this.isWhole = false;
        if (seen.has(neighbour)) continue;
        seen.add(neighbour);
        const child = { node: neighbour, name: freshIri(), parent: node };
        queue.push(child);
        parts.push(some(role, child.name));
      }
      counterexample.define({ kind: "SubClassOf", sub: and(parts), sup: name });
    }
    const anchor = this.anchors.get(root);
    if (anchor === undefined) return counterexample.empty(rootName);
    return counterexample.member(anchor.from, not(some(anchor.role, rootName)));
  }

  private link(role: Role, from: Individual, to: Individual): void {
    if (from === to) return this.label(from, { kind: "ObjectHasSelf", property: propertyExpression(role) });
    if (isBlankNode(from) && isBlankNode(to)) {
      this.rolesBetween(from, to).add(role);
      this.rolesBetween(to, from).add(inverse(role));
    } else if (isBlankNode(from)) {
      this.link(inverse(role), to, from);
    } else if (isBlankNode(to) && !this.anchors.has(to)) {
      this.anchors.set(to, { role, from });
    } else {
      this.label(to, some(inverse(role), oneOf(from)));
    }
  }

  private rolesBetween(from: Individual, to: Individual): Set<Role> {
    const neighbours = getOrCreate(this.edges, from, () => new Map<Individual, Set<Role>>());
    return getOrCreate(neighbours, to, () => new Set<Role>());
  }

  /** Describes one of two individuals by the other, which takes a name for that. */
  private relate(
    first: Individual,
    second: Individual,
    describe: (named: Individual, isReversed: boolean) => ClassExpression,
  ): void {
    const [from, to] = [this.resolve(first), this.resolve(second)];
    if (isIri(to)) this.label(from, describe(to, false));
    else if (isIri(from)) this.label(to, describe(from, true));
    else this.isWhole = false;
  }

  private label(individual: Individual, expression: ClassExpression): void {
    const node = this.resolve(individual);
    if (isBlankNode(node)) append(this.labels, node, expression);
    else this.ground.push(new Counterexample().member(node, not(expression)));
  }

  private resolve(individual: Individual): Individual {
    return this.representatives.get(individual) ?? individual;
  }
}

function oneOf(individual: Individual): ClassExpression {
  return { kind: "ObjectOneOf", individuals: [individual] };
}
