/**
 * The one normal form: N1–N6 of "EL-ifying Ontologies" (section 3.1), extended to all of OWL 2 and SWRL.
 * A and B are class names; A may be owl:Thing and B owl:Nothing.
 */
import type { Hidden, Iri, Literal } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Axiom, DataRange, Individual, IndividualArgument, SwrlAtom } from "../model.js";
import { type Role, roleOf } from "./role.js";

/** A class of the input, or a helper class that names a class expression. */
export type ClassName = Iri | Hidden;

/** The domain is never empty. */
export const SOME_INDIVIDUAL = "!individual";

interface Restriction {
  readonly sub: ClassName;
  readonly role: Role;
  readonly filler: ClassName;
}

interface DataRestriction {
  readonly sub: ClassName;
  readonly property: Iri;
  readonly range: DataRange;
}

export type NormalSwrlAtom =
  | Exclude<SwrlAtom, { kind: "ClassAtom" }>
  | { readonly kind: "ClassAtom"; readonly class: ClassName; readonly argument: IndividualArgument };

export type NormalForm =
  /** N1: A₁ ⊓ … ⊓ Aₙ ⊑ B₁ ⊔ … ⊔ Bₘ ⊔ {o₁, …, oₖ}. No conjunct means ⊤; no disjunct and no nominal, ⊥. */
  | {
      readonly kind: "subsumption";
      readonly conjuncts: readonly ClassName[];
      readonly disjuncts: readonly ClassName[];
      readonly nominals: readonly Individual[];
    }
  /** N2 and N4: A ⊑ ≥n R.B, with n ≥ 1. */
  | ({ readonly kind: "atLeast"; readonly count: number } & Restriction)
  /** N3: ∃R.A ⊑ B. */
  | { readonly kind: "someValues"; readonly role: Role; readonly filler: ClassName; readonly sup: ClassName }
  /** N5: A ⊑ ∀R.B. */
  | ({ readonly kind: "allValues" } & Restriction)
  /** N6: A ⊑ ≤n R.B, with n ≥ 1. */
  | ({ readonly kind: "atMost"; readonly count: number } & Restriction)
  /** A ⊑ ∃R.{o}. It is kept apart from N2 because it generates no individual. */
  | { readonly kind: "hasValue"; readonly sub: ClassName; readonly role: Role; readonly value: Individual }
  /** A ⊑ ∃R.Self. */
  | { readonly kind: "hasSelf"; readonly sub: ClassName; readonly role: Role }
  /** ∃R.Self ⊑ B. */
  | { readonly kind: "someSelf"; readonly role: Role; readonly sup: ClassName }
  /** The counterparts over data properties. */
  | ({ readonly kind: "dataAtLeast" | "dataAtMost"; readonly count: number } & DataRestriction)
  | { readonly kind: "dataSomeValues"; readonly property: Iri; readonly range: DataRange; readonly sup: ClassName }
  | ({ readonly kind: "dataAllValues" } & DataRestriction)
  | { readonly kind: "dataHasValue"; readonly sub: ClassName; readonly property: Iri; readonly value: Literal }
  /** R₁ ∘ … ∘ Rₙ ⊑ S. Transitivity is S ∘ S ⊑ S. */
  | { readonly kind: "roleInclusion"; readonly chain: readonly Role[]; readonly sup: Role }
  | { readonly kind: "dataInclusion"; readonly sub: Iri; readonly sup: Iri }
  | { readonly kind: "disjointRoles"; readonly first: Role; readonly second: Role }
  | { readonly kind: "disjointDataProperties"; readonly first: Iri; readonly second: Iri }
  | {
      readonly kind: "key";
      readonly class: ClassName;
      readonly roles: readonly Role[];
      readonly dataProperties: readonly Iri[];
    }
  | { readonly kind: "datatypeDefinition"; readonly datatype: Iri; readonly range: DataRange }
  | { readonly kind: "classFacts"; readonly class: ClassName; readonly individuals: readonly Individual[] }
  | {
      readonly kind: "propertyFact" | "negativePropertyFact";
      readonly role: Role;
      readonly subject: Individual;
      readonly object: Individual | Literal;
    }
  | { readonly kind: "same" | "different"; readonly individuals: readonly Individual[] }
  | { readonly kind: "rule"; readonly body: readonly NormalSwrlAtom[]; readonly head: readonly NormalSwrlAtom[] };

export type NormalAxiom = NormalForm & {
  /** The source axioms. What defines a helper class has every axiom that contains the expression. */
  readonly origin: readonly Axiom[];
};

/** Definition 1: one disjunct at most in N1, and n = 1 in N6. */
export function isHorn(axiom: NormalForm): boolean {
  switch (axiom.kind) {
    case "subsumption":
      return axiom.disjuncts.length + axiom.nominals.length <= 1;
    case "atMost":
    case "dataAtMost":
      return axiom.count === 1;
    default:
      return true;
  }
}

/** ⊤ ⊑ ≤1 R.⊤. */
export function isFunctionality(axiom: NormalForm): boolean {
  return axiom.kind === "atMost" && axiom.count === 1 && axiom.sub === OWL.Thing && axiom.filler === OWL.Thing;
}

/** The roles and data properties that the axiom mentions. */
export function rolesOf(axiom: NormalForm): readonly Role[] {
  if ("role" in axiom) return [axiom.role];
  if ("property" in axiom) return [axiom.property];
  switch (axiom.kind) {
    case "roleInclusion":
      return [...axiom.chain, axiom.sup];
    case "dataInclusion":
      return [axiom.sub, axiom.sup];
    case "disjointRoles":
    case "disjointDataProperties":
      return [axiom.first, axiom.second];
    case "key":
      return [...axiom.roles, ...axiom.dataProperties];
    case "rule":
      return [...axiom.body, ...axiom.head].flatMap((atom) => ("property" in atom ? [roleOf(atom.property)] : []));
    default:
      return [];
  }
}

/** With `{ ...form, origin }` V8 would give each result a shape of its own, and all code that reads them would be slow. */
export function withOrigin<Form extends object>(form: Form, origin: readonly Axiom[]) {
  return Object.assign({}, form, { origin });
}
