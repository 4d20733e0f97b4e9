import { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type NormalAxiom, type NormalForm, rolesOf, withOrigin } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import { type Hidden, type Iri, isLiteral } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { eliminateChains } from "../../rewriter/eliminate-chains.js";
import type { Uncovered } from "../../rewriter/rule-set.js";
import { unique } from "../../support/collections.js";
import { chainRule, planRule, type Rule } from "./rule-plan.js";

export interface PreparedAxioms {
  /** Their chains are spelt out as automata, so class assertions need only the inclusions between single roles. */
  readonly index: AxiomIndex;
  readonly rules: readonly Rule[];
  /** What a model that the tableau finds may fail to satisfy. */
  readonly uncovered: readonly Uncovered[];
}

/** Every individual has this edge to one hub, and the universal property leads there and back. */
const TO_HUB: Iri = "<urn:scops:to-hub>";
export const HUB = "_:!hub";

const NEED_SIMPLE_ROLES = new Set<NormalForm["kind"]>(["atMost", "someSelf", "disjointRoles"]);

export function prepareAxioms(normalForm: readonly NormalAxiom[]): PreparedAxioms {
  const given = [...normalForm.flatMap(withoutNegativeFact), ...meaningOfBuiltInProperties(normalForm)];
  const before = new AxiomIndex(given);
  const nonSimple = before.hierarchy.nonSimpleRoles();
  const chains = eliminateChains(before.propagationsAlong(nonSimple), before.hierarchy);

  const uncovered: Uncovered[] = chains.failed.map(({ origin }) => ({
    reason: "the chains of a role are irregular, or too many",
    origin,
  }));
  const rules = chainsReadByRules(before).map(chainRule);
  const throughUnnamed = rolesThroughUnnamed(before);
  for (const axiom of given) {
    const leaveUncovered = (reason: string) => uncovered.push({ reason, origin: axiom.origin });
    if (NEED_SIMPLE_ROLES.has(axiom.kind) && rolesOf(axiom).some((role) => nonSimple.has(role))) {
      leaveUncovered("a role that is not simple stands where one must");
    }
    if (rolesReadBy(axiom).some((role) => nonSimple.has(role) && throughUnnamed.has(role))) {
      leaveUncovered("a key or a rule reads a role whose paths can lead through unnamed individuals");
    }
    if (rolesOf(axiom).includes(OWL.topDataProperty) && !isTrivial(axiom)) {
      leaveUncovered("the universal data property is not reasoned with");
    }
    if (axiom.kind !== "rule") continue;
    const plan = planRule(axiom);
    if (typeof plan === "string") leaveUncovered(plan);
    else rules.push(plan);
  }
  const index = new AxiomIndex([...given, ...chains.axioms, ...domainsForValues(before)]);
  return { index, rules, uncovered: [...uncovered, ...mergesByValue(before), ...secondDefinitions(before)] };
}

/** A value is no node, so nothing counts the edges that lead to it. OWL 2 DL has keys for that. */
function mergesByValue(index: AxiomIndex): Uncovered[] {
  if (index.all("atMost").length === 0) return [];
  const fromValues = index.hierarchy.fedBy(propertiesWithValues(index).map(inverse));
  const counting = index.all("atMost").filter(({ role }) => fromValues.has(role));
  return counting.map(({ origin }) => ({ reason: "a property with literal values is inverse-functional", origin }));
}

/** The domain of an annotation property is ∃R.⊤ ⊑ A. As in RDFS it holds for edges to values too, which are not in ⊤. */
function domainsForValues(index: AxiomIndex): NormalAxiom[] {
  const toValues = index.hierarchy.fedBy(propertiesWithValues(index));
  return index.about("someValues", [...toValues]).flatMap(({ role, filler, sup, origin }): NormalAxiom[] => {
    if (filler !== OWL.Thing || isInverse(role)) return [];
    return [{ kind: "dataSomeValues", property: propertyOf(role), range: RDFS.Literal, sup, origin }];
  });
}

function propertiesWithValues(index: AxiomIndex): Role[] {
  const stated = index.all("propertyFact").flatMap(({ role, object }) => (isLiteral(object) ? role : []));
  const implied = [...index.all("dataAtLeast"), ...index.all("dataHasValue")].map(({ property }) => property);
  return unique([...stated, ...implied]);
}

function secondDefinitions(index: AxiomIndex): Uncovered[] {
  const definitions = index.all("datatypeDefinition");
  const last = new Map(definitions.map((definition) => [definition.datatype, definition]));
  const others = definitions.filter((definition) => last.get(definition.datatype) !== definition);
  return others.map(({ origin }) => ({ reason: "a datatype has a second definition", origin }));
}

function isTrivial(axiom: NormalAxiom): boolean {
  return axiom.kind === "dataInclusion" && axiom.sub !== OWL.topDataProperty;
}

function rolesReadBy(axiom: NormalAxiom): readonly Role[] {
  if (axiom.kind === "rule") return rolesOf({ ...axiom, head: [] });
  return axiom.kind === "key" ? axiom.roles : [];
}

/** Keys and rules need the edges themselves, which the automata do not give. */
function chainsReadByRules(index: AxiomIndex) {
  const read = new Set([...index.all("key"), ...index.all("rule")].flatMap(rolesReadBy));
  if (read.size === 0) return [];
  return index.all("roleInclusion").filter(({ chain, sup }) => {
    return chain.length > 1 && [...index.hierarchy.fedBy([sup, inverse(sup)])].some((role) => read.has(role));
  });
}

function rolesThroughUnnamed({ hierarchy, existentialRoles, nominalRoles }: AxiomIndex): ReadonlySet<Role> {
  const atUnnamed = existentialRoles.length === 0 ? [] : [...existentialRoles, ...nominalRoles];
  return hierarchy.fedBy(atUnnamed.flatMap((role) => [role, inverse(role)]));
}

/** ¬R(a, b) becomes X(a), Y(b) and ∃R.Y ⊓ X ⊑ ⊥, which the automaton of R then applies to. */
function withoutNegativeFact(axiom: NormalAxiom, position: number): NormalAxiom[] {
  if (axiom.kind !== "negativePropertyFact") return [axiom];
  const { role, subject, object, origin } = axiom;
  const [source, target, linked] = ["source", "target", "linked"].map((part): Hidden => `!negative${position}${part}`);
  const forms: NormalForm[] = [{ kind: "classFacts", class: source, individuals: [subject] }];
  if (isLiteral(object)) {
    const range = { kind: "DataComplementOf", operand: { kind: "DataOneOf", literals: [object] } } as const;
    forms.push({ kind: "dataAllValues", sub: source, property: propertyOf(role), range });
  } else {
    forms.push(
      { kind: "classFacts", class: target, individuals: [object] },
      { kind: "someValues", role, filler: target, sup: linked },
      { kind: "subsumption", conjuncts: [source, linked], disjuncts: [], nominals: [] },
    );
  }
  return forms.map((form) => withOrigin(form, origin));
}

function meaningOfBuiltInProperties(axioms: readonly NormalAxiom[]): NormalAxiom[] {
  const forms: NormalForm[] = [
    { kind: "someValues", role: OWL.bottomObjectProperty, filler: OWL.Thing, sup: OWL.Nothing },
    { kind: "dataSomeValues", property: OWL.bottomDataProperty, range: RDFS.Literal, sup: OWL.Nothing },
    { kind: "someSelf", role: OWL.differentFrom, sup: OWL.Nothing },
  ];
  const isTop = (role: Role) => propertyOf(role) === OWL.topObjectProperty;
  if (axioms.some((axiom) => rolesOf(axiom).some(isTop))) {
    forms.push(
      { kind: "hasValue", sub: OWL.Thing, role: TO_HUB, value: HUB },
      { kind: "roleInclusion", chain: [TO_HUB, inverse(TO_HUB)], sup: OWL.topObjectProperty },
    );
  }
  return forms.map((form) => withOrigin(form, []));
}
