/**
 * OWL 2 QL has disjoint and asymmetric properties, which the QL of Corollary 1 and EL lack. Where nothing merges edges,
 * a pair can only come to have two properties by one implied edge, by loops, or by an assertion. EL can forbid each.
 */
import type { DataRange, OfKind } from "../../ontology/model.js";
import { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type NormalAxiom, type NormalForm, rolesOf, withOrigin } from "../../ontology/normal-form/normal-axiom.js";
import { hasOwnMeaning, propertyOf, readings, type Role } from "../../ontology/normal-form/role.js";
import { EL_AND_QL_DATATYPES } from "../../ontology/profiles/datatypes.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { unique } from "../../support/collections.js";
import { nominalsCanMerge, rewriteFamilies } from "./families.js";
import type { FreshNames } from "./fresh-names.js";
import { outsideOf, type Transformed } from "./transformed.js";

type Disjointness = OfKind<NormalAxiom, "disjointRoles" | "disjointDataProperties">;

const FOR_THIS_DATA = "disjoint and asymmetric properties are enforced on the input's assertions only";

export function withoutDisjointProperties(input: readonly NormalAxiom[], names: FreshNames): Transformed {
  const mayMerge = nominalsCanMerge(new AxiomIndex(input));
  const axioms = rewriteFamilies(input, (family) => {
    if (mayMerge || !family.some(isDisjointness) || !family.every(keepsEdgesApart)) return undefined;
    const index = new AxiomIndex(family);
    const isSimple = (axiom: NormalAxiom) => !rolesOf(axiom).some((role) => index.hierarchy.nonSimpleRoles().has(role));
    return family.flatMap((axiom) => {
      if (!isDisjointness(axiom) || !isSimple(axiom)) return axiom;
      return prohibitions(axiom, index, names).map((form) => withOrigin(form, axiom.origin));
    });
  });
  const outside = outsideOf(axioms, (axiom) => (isDisjointness(axiom) ? "edges may merge" : undefined));
  return { axioms, outside, caveats: outside.length < input.filter(isDisjointness).length ? [FOR_THIS_DATA] : [] };
}

function isDisjointness(axiom: NormalAxiom): axiom is Disjointness {
  return axiom.kind === "disjointRoles" || axiom.kind === "disjointDataProperties";
}

function keepsEdgesApart(axiom: NormalAxiom): boolean {
  const merging: readonly NormalAxiom["kind"][] = ["atMost", "dataAtMost", "hasValue", "dataHasValue", "rule"];
  if (merging.includes(axiom.kind) || rolesOf(axiom).some(hasOwnMeaning)) return false;
  return !("range" in axiom) || leavesChoice(axiom.range);
}

/** Any combination of such ranges is empty or infinite, so an implied value can differ from all others. */
function leavesChoice(range: DataRange): boolean {
  if (typeof range === "string") return EL_AND_QL_DATATYPES.has(range);
  return "operand" in range ? leavesChoice(range.operand) : "operands" in range && range.operands.every(leavesChoice);
}

function prohibitions({ first, second }: Disjointness, index: AxiomIndex, names: FreshNames): NormalForm[] {
  const { hierarchy } = index;
  const pairs = readings({ first, second });
  const excludedBy = (role: Role) =>
    unique(pairs.flatMap(([held, excluded]) => (hierarchy.superRoles(role).has(held) ? excluded : [])));
  const isEmpty = (role: Role) => excludedBy(role).some((other) => hierarchy.superRoles(role).has(other));

  const forms: NormalForm[] = [];
  for (const role of index.existentialRoles.filter(isEmpty)) {
    forms.push({ kind: "someValues", role, filler: OWL.Thing, sup: OWL.Nothing });
  }
  for (const property of unique(index.all("dataAtLeast").map((axiom) => axiom.property)).filter(isEmpty)) {
    forms.push({ kind: "dataSomeValues", property, range: RDFS.Literal, sup: OWL.Nothing });
  }
  for (const { role, subject, object } of index.all("propertyFact")) {
    for (const excluded of excludedBy(role)) {
      forms.push({ kind: "negativePropertyFact", role: excluded, subject, object });
    }
  }
  if (index.all("hasSelf").length > 0) {
    const loops = [first, second].map(
      (role) => ({ kind: "someSelf", role: propertyOf(role), sup: names.newClass("loop") }) as const,
    );
    forms.push(...loops, { kind: "subsumption", conjuncts: loops.map(({ sup }) => sup), disjuncts: [], nominals: [] });
  }
  return forms;
}
