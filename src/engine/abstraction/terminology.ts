import type { Individual } from "../../ontology/model.js";
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type ClassName, type NormalAxiom, type NormalForm, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import type { Hidden } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { eliminateChains } from "../../rewriter/eliminate-chains.js";
import { relatesImpliedValues } from "../../rewriter/outside-horn-shoif.js";
import { rolesOnUnnamedEdges } from "../../rewriter/saturation/t-rewriting.js";
import { unique } from "../../support/collections.js";
import { isAboutIndividuals } from "../classifier/assertions.js";
import { usesUniversalProperty } from "../classifier/beyond-trees.js";

/** The TBox that abstractions are materialised under, and the vocabulary that types are made of. */
export interface Terminology {
  /** Chains are spelt out with helper classes, which types then carry: condition (3) of Definition 8. */
  readonly axioms: readonly NormalAxiom[];
  readonly classes: readonly ClassName[];
  /** Each with its inverse. */
  readonly roles: readonly Role[];
  /** Without any, the parts of an abstraction cannot bear on each other. */
  readonly nominals: readonly Individual[];
  /** Why the axioms may say less than the chains do. */
  readonly doubt?: string;
}

/**
 * Role and equality assertions are asked for as class assertions. No axiom concludes `MARKED`, so with MARKED(a) assumed,
 * MARKED(b) follows just if a ≈ b does, and `reachedBy(R)`(b) just if R(a, b) does. `REACHED` includes all of these.
 */
export const MARKED: Hidden = "!marked";
export const REACHED: Hidden = "!reached";

export function reachedBy(role: Role): Hidden {
  return `!reached ${role}`;
}

export function terminologyOf(index: AxiomIndex): Terminology {
  const { hierarchy } = index;
  const relatesValues = relatesImpliedValues(index);
  // Axioms about named individuals reach the types through the facts that their rules derive.
  // Shared values and the universal property would link types where there is no nominal.
  const isKept = (axiom: NormalAxiom) =>
    !isAboutIndividuals(axiom) && !relatesValues(axiom) && !usesUniversalProperty(axiom);
  const kept = index.axioms.filter(isKept);
  const roles = unique(kept.flatMap(objectRolesOf).flatMap((role) => [role, inverse(role)]));

  // The T-rewriting's roles come first, so that the helper classes in a query's rewriting mean the same here.
  const propagations = index.propagationsAlong(unique([...rolesOnUnnamedEdges(index), ...hierarchy.nonSimpleRoles()]));
  const marking = roles.map(
    (role) => ({ kind: "someValues", role: inverse(role), filler: MARKED, sup: reachedBy(role), origin: [] }) as const,
  );
  const ownStates = eliminateChains(propagations, hierarchy).axioms;
  const { axioms: allStates, failed } = eliminateChains([...propagations, ...marking], hierarchy);
  const isChain = (axiom: NormalAxiom) => axiom.kind === "roleInclusion" && axiom.chain.length > 1;
  const reaching = [MARKED, ...roles.map(reachedBy)].map((name): NormalAxiom => ({
    kind: "subsumption",
    conjuncts: [name],
    disjuncts: [REACHED],
    nominals: [],
    origin: [],
  }));
  return {
    axioms: [...kept.filter((axiom) => !isChain(axiom)), ...allStates.filter(isKept), ...marking, ...reaching],
    classes: unique([OWL.Thing, ...[...kept, ...ownStates].flatMap(classesOf)]),
    roles,
    nominals: unique(kept.flatMap(nominalsOf)),
    doubt: failed.length > 0 ? "the chains of a role are irregular, or too many" : undefined,
  };
}

export function classesOf(axiom: NormalForm): readonly ClassName[] {
  if (axiom.kind === "subsumption") return [...axiom.conjuncts, ...axiom.disjuncts];
  if (axiom.kind === "roleInclusion" || axiom.kind === "dataInclusion") return [];
  return [
    ...("sub" in axiom ? [axiom.sub] : []),
    ...("filler" in axiom ? [axiom.filler] : []),
    ...("sup" in axiom ? [axiom.sup] : []),
  ];
}

function objectRolesOf(axiom: NormalForm): readonly Role[] {
  return "role" in axiom || axiom.kind === "roleInclusion" || axiom.kind === "disjointRoles" ? rolesOf(axiom) : [];
}

function nominalsOf(axiom: NormalForm): readonly Individual[] {
  if (axiom.kind === "subsumption") return axiom.nominals;
  return axiom.kind === "hasValue" ? [axiom.value] : [];
}
