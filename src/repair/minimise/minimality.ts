/** Whether Theorem 3 applies to a result: the acyclicity conditions of Definition 3, and what the theorem asks besides. */
import type { Group } from "../../engine/classifier/taxonomy.js";
import type { Axiom, ClassExpression } from "../../ontology/model.js";
import { OWL } from "../../rdf/vocabulary.js";
import { Digraph } from "../../store/digraph.js";
import { Run } from "../../store/run.js";
import { append } from "../../support/collections.js";
import { isBelow, type Subconcepts } from "./subconcepts.js";
import { isAnnotated, partsOf, subconceptsOf } from "./terminology.js";

/** Why a result is not proved minimal, with a concept that shows it. */
export interface Obstacle {
  readonly reason: string;
  readonly concept?: ClassExpression;
}

/** [C] ≺s [C′]: C′ occurs in C. */
interface Reference {
  readonly concept: ClassExpression;
  readonly from: Group;
  readonly to: Group;
}

/** For axioms that are aligned and not redundant, and subconcepts whose classification is complete. */
export function obstacleToMinimality(axioms: readonly Axiom[], subconcepts: Subconcepts): Obstacle | undefined {
  const concepts = subconcepts.spellings.distinct(subconceptsOf(axioms));
  if (axioms.some(({ kind }) => kind !== "SubClassOf" && kind !== "EquivalentClasses")) {
    return { reason: "there are axioms other than inclusions and equivalences between classes" };
  }
  const beyond = concepts.find((concept) => !isElConstructor(concept));
  if (beyond !== undefined) return { reason: "a concept is not in EL", concept: beyond };
  if (axioms.some(isAnnotated)) return { reason: "annotated axioms are neither dropped nor merged" };
  return cycleAmong(concepts, subconcepts) ?? inclusionWithinClass(concepts, subconcepts);
}

function isElConstructor(concept: ClassExpression): boolean {
  if (typeof concept === "string") return concept !== OWL.Nothing;
  if (concept.kind !== "ObjectSomeValuesFrom") return concept.kind === "ObjectIntersectionOf";
  const { property } = concept;
  return typeof property === "string" && property !== OWL.topObjectProperty && property !== OWL.bottomObjectProperty;
}

/** The taxonomy has no cycle, so any cycle has a reference on it. */
function cycleAmong(concepts: readonly ClassExpression[], subconcepts: Subconcepts): Obstacle | undefined {
  const references = concepts.flatMap((concept) =>
    partsOf(concept).flatMap((part): Reference[] => {
      const [from, to] = [subconcepts.classOf(concept), subconcepts.classOf(part)];
      return from === undefined || to === undefined ? [] : [{ concept, from, to }];
    }),
  );
  const relations = [
    { reason: "the TBox is strongly cyclic", next: (): Group[] => [] },
    { reason: "the TBox is cyclic by way of subsumers", next: ({ parents }: Group) => parents },
    { reason: "the TBox is cyclic by way of subsumees", next: ({ children }: Group) => children },
  ];
  const { groups } = subconcepts.taxonomy;
  for (const { reason, next } of relations) {
    const ends = [
      ...references.flatMap(({ from, to }) => [from.position, to.position]),
      ...groups.flatMap((group) => next(group).flatMap(({ position }) => [group.position, position])),
    ];
    const componentOf = new Int32Array(groups.length);
    const components = new Digraph(groups.length, Run.sorting(2, Int32Array.from(ends))).components();
    for (const [component, nodes] of components.entries()) {
      for (const node of nodes) componentOf[node] = component;
    }
    const onCycle = references.find(({ from, to }) => componentOf[from.position] === componentOf[to.position]);
    if (onCycle !== undefined) return { reason, concept: onCycle.concept };
  }
  return undefined;
}

/**
 * The second case of Lemma 6, in which the theorem fails. With A ⊑ B, it takes ∃r.A ≡ ∃r.B and ∃r.A ⊑ C to be minimal,
 * but ∃r.B ⊑ ∃r.A ⊓ C says the same.
 */
function inclusionWithinClass(concepts: readonly ClassExpression[], subconcepts: Subconcepts): Obstacle | undefined {
  const fillers = new Map<string, (Group | undefined)[]>();
  for (const concept of concepts) {
    if (typeof concept === "string" || concept.kind !== "ObjectSomeValuesFrom") continue;
    if (typeof concept.property !== "string") continue;
    const key = `${subconcepts.classOf(concept)?.position} ${concept.property}`;
    const filler = subconcepts.classOf(concept.filler);
    if (fillers.get(key)?.some((other) => other !== filler && (isBelow(other, filler) || isBelow(filler, other)))) {
      return { reason: "half of an equivalence follows from the fillers of its existentials", concept };
    }
    append(fillers, key, filler);
  }
  return undefined;
}
