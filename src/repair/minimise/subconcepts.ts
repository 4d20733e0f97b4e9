/** The equivalence classes of sub(T) and their order, from one classification in which each subconcept has a name. */
import { classify, type Shortfall } from "../../engine/classifier/classify.js";
import type { Group, Taxonomy } from "../../engine/classifier/taxonomy.js";
import { freshIri } from "../../engine/tableau/entailment/counterexample.js";
import { subClassOf } from "../../ontology/expressions.js";
import type { Axiom, ClassExpression } from "../../ontology/model.js";
import { normalise } from "../../ontology/normal-form/normalise.js";
import { signatureOf } from "../../ontology/signature.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { reachable } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Spellings } from "./spellings.js";
import {
  conjunction,
  equivalence,
  flatConjuncts,
  inclusionsOf,
  partsOf,
  subconceptsOf,
  withParts,
} from "./terminology.js";

/** The part-conjunctions of a longer conjunction are not classified. */
const MAX_CONJUNCTS = 8;
const MAX_GUESSES = 16;

/** A conjunction as one conjunct and the others. */
export interface Split {
  readonly conjunct: ClassExpression;
  readonly rest: ClassExpression;
}

/** All that it says is entailed. Of EL concepts it also says all that is, unless the classification fell short. */
export class Subconcepts {
  readonly top: Group | undefined;
  readonly bottom: Group | undefined;

  constructor(
    readonly spellings: Spellings,
    /** One of each spelling. */
    readonly members: readonly ClassExpression[],
    private readonly groups: Map<number, Group | undefined>,
    readonly taxonomy: Taxonomy,
  ) {
    this.top = taxonomy.groupOf(OWL.Thing);
    this.bottom = taxonomy.groupOf(OWL.Nothing);
  }

  /** [C]. An unsatisfiable concept has none: to write owl:Nothing for it would hide its author's mistake. */
  classOf(expression: ClassExpression): Group | undefined {
    const group = this.groups.get(this.spellings.of(expression));
    return group === this.bottom ? undefined : group;
  }

  /** The class within which the axiom relates concepts, if it is an equivalence or an inclusion of that kind. */
  classWithin(axiom: Axiom): Group | undefined {
    if (axiom.kind === "EquivalentClasses") return this.classOf(axiom.classes[0]);
    if (axiom.kind !== "SubClassOf") return undefined;
    const group = this.classOf(axiom.sub);
    return group === this.classOf(axiom.sup) ? group : undefined;
  }

  /** Puts a new expression in the class of one that it is equivalent to. */
  add(expression: ClassExpression, equivalent: ClassExpression): ClassExpression {
    const key = this.spellings.of(expression);
    if (this.groups.get(key) === undefined) this.groups.set(key, this.groups.get(this.spellings.of(equivalent)));
    return expression;
  }
}

export function* classifySubconcepts(
  terminology: readonly Axiom[],
  spellings: Spellings,
  deadline: number,
): Task<{ subconcepts: Subconcepts; shortfalls: readonly Shortfall[] }> {
  const occurring = spellings.distinct([OWL.Thing, ...subconceptsOf(terminology)]);
  const members = spellings.distinct([...occurring, ...occurring.flatMap(splitsOf).map(({ rest }) => rest)]);
  const names = new Map(members.map((it) => [spellings.of(it), typeof it === "string" ? it : freshIri()]));
  const nameOf = (member: ClassExpression): Iri => names.get(spellings.of(member)) ?? OWL.Thing;
  const halved = halfDefined(members, terminology, spellings);
  const inDefinition = (part: ClassExpression) => (halved.has(spellings.of(part)) ? part : nameOf(part));
  const definitions = members.flatMap((member): Axiom[] => {
    if (typeof member === "string") return [];
    const [name, meaning] = [nameOf(member), withParts(member, partsOf(member).map(inDefinition))];
    return [halved.has(spellings.of(member)) ? subClassOf(name, meaning) : equivalence([name, meaning])];
  });
  yield;

  const axioms = [...terminology, ...definitions];
  const problem = { normalForm: normalise(axioms), signature: signatureOf(axioms), assertions: () => [] };
  const { taxonomy, shortfalls } = yield* classify(problem, "classes", { deadline });
  const groups = new Map([...names].map(([key, name]) => [key, taxonomy.groupOf(name)]));
  return { subconcepts: new Subconcepts(spellings, members, groups, taxonomy), shortfalls };
}

/**
 * To find what is below ∀R.C, the tableau must guess at every individual whether it belongs. Where there are many such
 * concepts, only what is above them is found, unless an axiom has one on its left and so asks for the guess anyway.
 */
function halfDefined(members: readonly ClassExpression[], terminology: readonly Axiom[], spellings: Spellings) {
  const guessed = new Set(members.filter(needsGuess).map((member) => spellings.of(member)));
  for (const [sub] of terminology.flatMap(inclusionsOf)) guessed.delete(spellings.of(sub));
  return guessed.size > MAX_GUESSES ? guessed : new Set<number>();
}

function needsGuess(expression: ClassExpression): boolean {
  if (typeof expression === "string") return false;
  if (expression.kind === "ObjectIntersectionOf") return partsOf(expression).every(needsGuess);
  if ("cardinality" in expression && (expression.cardinality > 1 || !expression.kind.includes("Min"))) return true;
  return /AllValuesFrom|ComplementOf/.test(expression.kind) || partsOf(expression).some(needsGuess);
}

/** The ways to leave one conjunct out, so that a conjunction is left. */
export function splitsOf(expression: ClassExpression): Split[] {
  const conjuncts = flatConjuncts(expression);
  if (conjuncts.length < 3 || conjuncts.length > MAX_CONJUNCTS) return [];
  return conjuncts.map((conjunct, position) => ({ conjunct, rest: conjunction(conjuncts.toSpliced(position, 1)) }));
}

/** The groups and all above them, as far up as the position `highest`. */
export function upwards(groups: Iterable<Group>, highest = 0): Set<Group> {
  return reachable(groups, ({ parents }) => parents.filter(({ position }) => position >= highest));
}

export function isBelow(sub: Group | undefined, sup: Group | undefined): boolean {
  return sub !== undefined && sup !== undefined && upwards([sub], sup.position).has(sup);
}
