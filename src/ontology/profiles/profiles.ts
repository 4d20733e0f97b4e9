import { Prefixes } from "../../rdf/prefixes.js";
import type { Iri } from "../../rdf/term.js";
import { getOrCreate } from "../../support/collections.js";
import type { Axiom } from "../model.js";
import { isHorn, type NormalAxiom } from "../normal-form/normal-axiom.js";
import { signatureOf } from "../signature.js";
import { hasAnonymousIndividual } from "./anonymous-individuals.js";
import { EL_AND_QL_DATATYPES, OWL_DATATYPES, RL_DATATYPES } from "./datatypes.js";
import { dlViolations, isBuiltIn } from "./dl.js";
import { elRangeViolations, whyNotEl } from "./el.js";
import { type Violation, violationsOf } from "./parts.js";
import { PropertyHierarchy } from "./property-hierarchy.js";
import { whyNotQl } from "./ql.js";
import { whyNotRl } from "./rl.js";

export type ProfileName = "EL" | "QL" | "RL" | "Horn" | "DL";

const STANDARD_PREFIXES = new Prefixes();

/** What keeps some axioms out of each profile. EL, QL and RL are parts of OWL 2 DL, and share its restrictions. */
export function profileViolations(
  axioms: readonly Axiom[],
  normalForm: readonly NormalAxiom[],
): Record<ProfileName, Violation[]> {
  const hierarchy = new PropertyHierarchy(axioms);
  const dl = dlViolations(axioms, hierarchy);
  const outside = (grammar: (axiom: Axiom) => string | undefined, datatypes: ReadonlySet<Iri>) =>
    violationsOf(axioms, (axiom) => {
      if (axiom.kind === "Declaration" || axiom.kind === "DLSafeRule") return undefined;
      return foreignDatatype(axiom, datatypes) ?? grammar(axiom);
    });
  const anonymous = violationsOf(axioms, (axiom) =>
    hasAnonymousIndividual(axiom) ? "anonymous individuals are not allowed" : undefined,
  );
  return {
    EL: onceEach(outside(whyNotEl, EL_AND_QL_DATATYPES), elRangeViolations(axioms, hierarchy), anonymous, dl),
    QL: onceEach(outside(whyNotQl, EL_AND_QL_DATATYPES), anonymous, dl),
    RL: onceEach(outside(whyNotRl, RL_DATATYPES), dl),
    Horn: onceEach(normalForm.flatMap(hornViolations)),
    DL: onceEach(dl),
  };
}

/** The classes, properties and datatypes that OWL 2 DL would want a declaration for. */
export function undeclaredEntities(axioms: readonly Axiom[]): Iri[] {
  const declared = new Set(axioms.flatMap((axiom) => (axiom.kind === "Declaration" ? [axiom.entity] : [])));
  const { classes, objectProperties, dataProperties, annotationProperties, datatypes } = signatureOf(axioms);
  const used = new Set([...classes, ...objectProperties, ...dataProperties, ...annotationProperties, ...datatypes]);
  return [...used].filter((name) => !declared.has(name) && !isBuiltIn(name));
}

function foreignDatatype(axiom: Axiom, allowed: ReadonlySet<Iri>): string | undefined {
  const foreign = [...signatureOf([axiom]).datatypes].find((name) => OWL_DATATYPES.has(name) && !allowed.has(name));
  return foreign && `the datatype ${STANDARD_PREFIXES.abbreviate(foreign)} is not allowed`;
}

function hornViolations(normal: NormalAxiom): Violation[] {
  if (isHorn(normal)) return [];
  const reason =
    normal.kind === "subsumption" ? "it implies a disjunction" : "it implies a maximum cardinality above 1";
  return normal.origin.map((axiom) => ({ axiom, reason }));
}

/** Each axiom with the first of its reasons. */
function onceEach(...lists: readonly Violation[][]): Violation[] {
  const first = new Map<Axiom, Violation>();
  for (const violation of lists.flat()) getOrCreate(first, violation.axiom, () => violation);
  return [...first.values()];
}
