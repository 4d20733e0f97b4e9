import { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type ClassName, type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { hasOwnMeaning } from "../../ontology/normal-form/role.js";
import { getOrCreate } from "../../support/collections.js";
import { eliminateChains } from "../eliminate-chains.js";
import { rewriteFamilies, rolesReadAsPairs } from "./families.js";
import { FreshNames } from "./fresh-names.js";
import { outsideOf, type Transformed } from "./transformed.js";

const LOST_ASSERTIONS = "property assertions that follow by transitivity or a chain are not kept";

/** Ω of "EL-ifying Ontologies" (Definition 6), for transitivity and regular chains. */
export function withoutChains(input: readonly NormalAxiom[], names = new FreshNames(input)): Transformed {
  const axioms = rewriteFamilies(input, (family) => {
    if (!family.some(isChain)) return undefined;
    const index = new AxiomIndex(family);
    const needsPaths = (axiom: NormalAxiom) =>
      (axiom.kind === "atMost" ? [axiom.role] : rolesReadAsPairs(axiom)).some((role) =>
        index.hierarchy.nonSimpleRoles().has(role),
      );
    if (family.some((axiom) => needsPaths(axiom) || rolesOf(axiom).some(hasOwnMeaning))) return undefined;
    const automata = automataOf(index, names);
    return automata && [...family.filter((axiom) => !isChain(axiom)), ...automata];
  });
  const outside = outsideOf(axioms, (axiom) => (isChain(axiom) ? "classes cannot stand for this chain" : undefined));
  return { axioms, outside, caveats: outside.length < input.filter(isChain).length ? [LOST_ASSERTIONS] : [] };
}

export function isChain(axiom: NormalAxiom): boolean {
  return axiom.kind === "roleInclusion" && axiom.chain.length > 1;
}

/** The axioms with which no class assertion depends on a chain. Undefined if the chains are irregular or too many. */
export function automataOf(index: AxiomIndex, names: FreshNames): NormalAxiom[] | undefined {
  const { hierarchy } = index;
  const { axioms, failed } = eliminateChains(index.propagationsAlong(hierarchy.nonSimpleRoles()), hierarchy);
  if (failed.length > 0) return undefined;

  // Each elimination numbers its states from 0, and the result may go through another.
  const states = new Map<ClassName, ClassName>();
  const renamed = (name: ClassName) =>
    name.startsWith("!state") ? getOrCreate(states, name, () => names.newClass("path")) : name;
  return axioms.map((axiom) => {
    if (axiom.kind === "someValues") return { ...axiom, filler: renamed(axiom.filler), sup: renamed(axiom.sup) };
    if (axiom.kind !== "subsumption") return axiom;
    return { ...axiom, conjuncts: axiom.conjuncts.map(renamed), disjuncts: axiom.disjuncts.map(renamed) };
  });
}
