/**
 * Ξ of "EL-ifying Ontologies" (Definition 5), which on ALCHI is Algorithm 3 of Song, Spencer and Du. Each inverse gets
 * a name. An asserted edge is stated in both directions. An implied edge exists in one only, so what would have
 * crossed it backwards is restated to cross it forwards.
 */
import { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { hasOwnMeaning, inverse, inverseChain, isInverse, type Role } from "../../ontology/normal-form/role.js";
import { isLiteral } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate, reachable } from "../../support/collections.js";
import { nominalsCanMerge, rewriteFamilies, rolesReadAsPairs } from "./families.js";
import { FreshNames } from "./fresh-names.js";
import { outsideOf, type Transformed } from "./transformed.js";
import { automataOf } from "./without-chains.js";

const ONE_WAY = "inverses are spelt out for the input's assertions only: transform further data with the ontology";
const ONE_WAY_IMPLIED = "property assertions that need the inverse of an implied edge are not kept";

/** With `turnUniversals`, A ⊑ ∀R.B becomes ∃R⁻.A ⊑ B wherever R is not generating, even if no inverse is near. */
export function withoutInverses(
  input: readonly NormalAxiom[],
  names = new FreshNames(input),
  { turnUniversals = false } = {},
): Transformed {
  const whole = new AxiomIndex(input);
  const caveats = new Set<string>();
  const axioms = rewriteFamilies(input, (family) => {
    const index = new AxiomIndex(family);
    const generating = generatingRoles(index);
    const canTurn = index.all("allValues").some(({ sub, role }) => sub !== OWL.Thing && !generating.has(role));
    if (!family.some(hasInverse) && !(turnUniversals && canTurn)) return undefined;
    if (!isRewritable(index, generating, nominalsCanMerge(whole))) return undefined;
    const automata = automataOf(index, names);
    if (automata === undefined) return undefined;

    caveats.add(ONE_WAY);
    const reachesNames = whole.hasNominalConclusions || index.nominalRoles.length + index.all("atMost").length > 0;
    if (generating.size > 0 && (reachesNames || index.hierarchy.chains.length > 0)) caveats.add(ONE_WAY_IMPLIED);
    const named = namerOfInverses(index, names);
    const extended = [...family, ...automata].flatMap((axiom) => extension(axiom, generating));
    return distinct(extended.flatMap((axiom) => withRoles(axiom, named)));
  });
  const outside = outsideOf(axioms, (axiom) => (hasInverse(axiom) ? "its inverse role is not rewritable" : undefined));
  return { axioms, outside, caveats: [...caveats] };
}

function hasInverse(axiom: NormalAxiom): boolean {
  return rolesOf(axiom).some(isInverse);
}

/** Definition 4. An edge to a nominal is implied in one direction too. */
function generatingRoles({ existentialRoles, nominalRoles, hierarchy }: AxiomIndex): ReadonlySet<Role> {
  return hierarchy.above([...existentialRoles, ...nominalRoles]);
}

/** Definition 4, and its like for the axioms beyond SHOIQ: none of them may miss the way back of an implied edge. */
function isRewritable(index: AxiomIndex, generating: ReadonlySet<Role>, nominalsMerge: boolean): boolean {
  const { axioms, hierarchy, nominalRoles } = index;
  if (axioms.some((axiom) => axiom.kind === "rule" || rolesOf(axiom).some(hasOwnMeaning))) return false;
  if (generating.size === 0) return true;

  const nonSimple = hierarchy.nonSimpleRoles();
  const counted = index.all("atMost").map(({ role }) => role);
  if (counted.some((role) => generating.has(inverse(role)) || nonSimple.has(role))) return false;

  const joinsNames = nominalsMerge || nominalRoles.length > 0 || counted.length > 0;
  const isImplied = (role: Role) => generating.has(role) || generating.has(inverse(role));
  return !axioms.flatMap(rolesReadAsPairs).some((role) => nonSimple.has(role) || (joinsNames && isImplied(role)));
}

/** The axiom and its reading over the inverses, without the universals that no implied edge needs. */
function extension(axiom: NormalAxiom, generating: ReadonlySet<Role>): NormalAxiom[] {
  const { origin } = axiom;
  switch (axiom.kind) {
    case "someValues": {
      const role = inverse(axiom.role);
      if (!generating.has(role)) return [axiom];
      return [axiom, { kind: "allValues", sub: axiom.filler, role, filler: axiom.sup, origin }];
    }
    case "allValues": {
      const role = inverse(axiom.role);
      const turned: NormalAxiom = { kind: "someValues", role, filler: axiom.sub, sup: axiom.filler, origin };
      if (!generating.has(axiom.role) && axiom.sub !== OWL.Thing) return [turned];
      return generating.has(role) ? [axiom, turned] : [axiom];
    }
    case "roleInclusion":
      return [axiom, { ...axiom, chain: inverseChain(axiom.chain), sup: inverse(axiom.sup) }];
    case "disjointRoles":
      return [axiom, { ...axiom, first: inverse(axiom.first), second: inverse(axiom.second) }];
    case "hasSelf":
      return [axiom, { ...axiom, role: inverse(axiom.role) }];
    case "propertyFact":
      if (isLiteral(axiom.object)) return [axiom];
      return [axiom, { ...axiom, role: inverse(axiom.role), subject: axiom.object, object: axiom.subject }];
    default:
      return [axiom];
  }
}

/** An inverse that is equivalent to a property of the input goes by that name. */
function namerOfInverses({ hierarchy }: AxiomIndex, names: FreshNames): (role: Role) => Role {
  const known = new Map<Role, Role>([[inverse(OWL.bottomObjectProperty), OWL.bottomObjectProperty]]);
  const equivalentOf = (role: Role) => {
    const equivalents = hierarchy.equivalents(role);
    const onwards = (sub: Role) => hierarchy.directlyAbove(sub).flatMap(({ sup }) => (equivalents.has(sup) ? sup : []));
    return [...reachable([role], onwards)].find((other) => !isInverse(other));
  };
  return (role) =>
    isInverse(role) ? getOrCreate(known, role, () => equivalentOf(role) ?? names.newIri("inverse")) : role;
}

function withRoles(axiom: NormalAxiom, named: (role: Role) => Role): NormalAxiom[] {
  if ("role" in axiom) return [{ ...axiom, role: named(axiom.role) }];
  switch (axiom.kind) {
    case "roleInclusion": {
      const [chain, sup] = [axiom.chain.map(named), named(axiom.sup)];
      return chain.length === 1 && chain[0] === sup ? [] : [{ ...axiom, chain, sup }];
    }
    case "disjointRoles":
      return [{ ...axiom, first: named(axiom.first), second: named(axiom.second) }];
    case "key":
      return [{ ...axiom, roles: axiom.roles.map(named) }];
    default:
      return [axiom];
  }
}

function distinct(axioms: readonly NormalAxiom[]): NormalAxiom[] {
  return [...new Map(axioms.map((axiom) => [JSON.stringify({ ...axiom, origin: undefined }), axiom])).values()];
}
