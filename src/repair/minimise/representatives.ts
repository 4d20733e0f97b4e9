/** A minimal representative selection function r: line 6 of Algorithm 1. */
import type { Group } from "../../engine/classifier/taxonomy.js";
import type { ClassExpression } from "../../ontology/model.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Task } from "../../support/task.js";
import { sizeOf } from "./measures.js";
import { splitsOf, type Subconcepts } from "./subconcepts.js";
import { withoutSubsumers } from "./subsumers.js";
import { conjunction, partsOf, withParts } from "./terminology.js";

export class Representatives {
  private readonly chosen = new Map<Group, ClassExpression>();

  private constructor(private readonly subconcepts: Subconcepts) {}

  /**
   * The paper takes the classes from the leaves of ≺s up, and so stops at a strong cycle. Here a representative gives
   * way to any smaller one until there is none. That gives the same sizes without such cycles, and ends with them.
   */
  static *choose(subconcepts: Subconcepts, deadline: number): Task<Representatives> {
    const representatives = new Representatives(subconcepts);
    const members = subconcepts.members.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    for (const member of [OWL.Thing, ...members]) representatives.offer(member);
    for (let hasShrunk = true; hasShrunk;) {
      hasShrunk = false;
      for (const member of members) {
        if (typeof member === "string") continue;
        if (performance.now() > deadline) return representatives;
        if (representatives.offer(representatives.inside(member))) hasShrunk = true;
        yield;
      }
    }
    return representatives;
  }

  /** r([C]). */
  of(expression: ClassExpression): ClassExpression {
    const group = this.subconcepts.classOf(expression);
    return (group && this.chosen.get(group)) ?? expression;
  }

  /** The expression with representatives for its parts and part-conjunctions, as a definition must have it. */
  inside(expression: ClassExpression): ClassExpression {
    const { subconcepts } = this;
    if (typeof expression === "string") return expression;
    const rest = withoutSubsumers(expression, subconcepts);
    if (rest !== undefined) return this.inside(rest);

    const parts = partsOf(expression).map((part) => this.of(part));
    let smallest = withParts(expression, parts);
    for (const split of splitsOf(expression)) {
      const folded = conjunction([this.of(split.rest), this.of(split.conjunct)]);
      if (sizeOf(folded) < sizeOf(smallest)) smallest = folded;
    }
    return subconcepts.add(smallest, expression);
  }

  private offer(candidate: ClassExpression): boolean {
    const group = this.subconcepts.classOf(candidate);
    if (group === undefined) return false;
    const current = this.chosen.get(group);
    if (current !== undefined && sizeOf(current) <= sizeOf(candidate)) return false;
    this.chosen.set(group, candidate);
    return true;
  }
}
