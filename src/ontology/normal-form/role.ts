import type { Iri } from "../../rdf/term.js";
import { NAMESPACES, OWL } from "../../rdf/vocabulary.js";
import type { ObjectPropertyExpression } from "../model.js";

/** A property or its inverse, spelt as in a SPARQL path. */
export type Role = Iri | `^${Iri}`;

export function roleOf(property: ObjectPropertyExpression): Role {
  return typeof property === "string" ? property : `^${property.property}`;
}

export function isInverse(role: Role): role is `^${Iri}` {
  return role.startsWith("^");
}

export function propertyOf(role: Role): Iri {
  return isInverse(role) ? (role.slice(1) as Iri) : role;
}

/** Inv(R). */
export function inverse(role: Role): Role {
  return isInverse(role) ? propertyOf(role) : `^${role}`;
}

/** Inv(R₁ ∘ … ∘ Rₙ), which is Inv(Rₙ) ∘ … ∘ Inv(R₁). */
export function inverseChain(chain: readonly Role[]): Role[] {
  return chain.map(inverse).reverse();
}

/** A pair of roles in both orders and both directions. */
export function readings({ first, second }: { first: Role; second: Role }): [Role, Role][] {
  return [
    [first, second],
    [second, first],
    [inverse(first), inverse(second)],
    [inverse(second), inverse(first)],
  ];
}

/** Whether OWL gives the property pairs, or a meaning, that no axiom shows. */
export function hasOwnMeaning(role: Role): boolean {
  const property = propertyOf(role);
  return property.startsWith(NAMESPACES.owl, 1) && property !== OWL.bottomObjectProperty;
}
