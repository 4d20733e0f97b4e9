/** The axioms within each equivalence class as one: line 11 of Algorithm 1. */
import type { Group } from "../../engine/classifier/taxonomy.js";
import { subClassOf } from "../../ontology/expressions.js";
import type { Axiom } from "../../ontology/model.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append } from "../../support/collections.js";
import type { Lineage } from "./changes.js";
import { byLeftSide, isPlainInclusion } from "./composition.js";
import { sizeOf, sizeOfAll } from "./measures.js";
import type { Subconcepts } from "./subconcepts.js";
import { equivalence, expressionsOf, isAnnotated, isConjunction } from "./terminology.js";

/** The partitions T^[C] of decomposed axioms, without the annotated ones. */
export function partitionsOf(axioms: readonly Axiom[], subconcepts: Subconcepts): Map<Group, Axiom[]> {
  const partitions = new Map<Group, Axiom[]>();
  for (const axiom of axioms) {
    const group = subconcepts.classWithin(axiom);
    if (group !== undefined && !isAnnotated(axiom)) append(partitions, group, axiom);
  }
  return partitions;
}

/** A partition stays as it is if the equivalence would be larger, as it can be where inclusions share a left side. */
export function mergeEquivalences(axioms: readonly Axiom[], subconcepts: Subconcepts, lineage: Lineage): Axiom[] {
  const { spellings } = subconcepts;
  const leavesClass = (axiom: Axiom) => isPlainInclusion(axiom) && subconcepts.classWithin(axiom) === undefined;
  const sharedSides = new Set(byLeftSide(axioms.filter(leavesClass), spellings).map(([{ sub }]) => spellings.of(sub)));
  const costOf = (partition: readonly Axiom[]) => {
    const sides = byLeftSide(partition, spellings).map(([{ sub }]) => sub);
    const others = partition.flatMap((axiom) => (isPlainInclusion(axiom) ? [axiom.sup] : expressionsOf(axiom)));
    return sizeOfAll(others) + sizeOfAll(sides.filter((side) => !sharedSides.has(spellings.of(side))));
  };

  const replacements = new Map<Axiom, readonly Axiom[]>();
  for (const [group, partition] of partitionsOf(axioms, subconcepts)) {
    if (partition.length === 1 && !isHalfOfDefinition(partition[0])) continue;
    const members = spellings.distinct(partition.flatMap(expressionsOf));
    // Everything is below owl:Thing, so inclusions say as much there.
    const merged =
      group === subconcepts.top
        ? members.filter((member) => member !== OWL.Thing).map((member) => subClassOf(OWL.Thing, member))
        : [equivalence(members.toSorted((a, b) => Number(typeof b === "string") - Number(typeof a === "string")))];
    if (costOf(merged) > costOf(partition)) continue;
    for (const axiom of partition) replacements.set(axiom, []);
    if (members.length > 1) replacements.set(partition[0], lineage.replace(partition, merged));
  }
  return axioms.flatMap((axiom) => replacements.get(axiom) ?? [axiom]);
}

/** An equivalence as the smallest set of pairs: each member with the smallest. Other axioms stay whole. */
export function linksOf(axiom: Axiom): Axiom[] {
  if (axiom.kind !== "EquivalentClasses" || axiom.classes.length === 2 || isAnnotated(axiom)) return [axiom];
  const [smallest, ...others] = axiom.classes.toSorted((a, b) => sizeOf(a) - sizeOf(b));
  return others.map((other) => equivalence([smallest, other]));
}

/** As an equivalence, D₁ ⊓ D₂ ⊑ C is no larger, and it makes C ⊑ D₁ and C ⊑ D₂ redundant. */
function isHalfOfDefinition(axiom: Axiom): boolean {
  return axiom.kind === "SubClassOf" && isConjunction(axiom.sub);
}
