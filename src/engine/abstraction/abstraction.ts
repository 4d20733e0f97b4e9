/** Definition 3: the abstraction of an ABox, as assertions about the representatives of its types. */
import type { Individual } from "../../ontology/model.js";
import { type NormalAxiom, type NormalForm, withOrigin } from "../../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { Type } from "./types.js";

/** Names for the representatives: u of a concept type, v of a combined type, and w of one of its roles. */
export interface Representatives {
  u(conceptType: Type): Individual;
  v(type: Type): Individual;
  w(type: Type, role: Role): Individual;
}

/** No blank node of the input has a space in its label. */
export const ABSTRACT: Representatives = {
  u: ({ id }) => `_:u ${id}`,
  v: ({ id }) => `_:v ${id}`,
  w: ({ id }, role) => `_:w ${id} ${role}`,
};

export interface Abstraction {
  readonly conceptTypes: readonly Type[];
  readonly combinedTypes: readonly Type[];
}

export function assertionsOf({ conceptTypes, combinedTypes }: Abstraction, names = ABSTRACT): NormalAxiom[] {
  const forms = [
    ...conceptTypes.flatMap((type) => conceptAssertions(type, names.u(type))),
    ...combinedTypes.flatMap((type) => [
      ...conceptAssertions(type, names.v(type)),
      ...type.roles.map((role) => roleAssertion(role, names.v(type), names.w(type, role))),
    ]),
  ];
  return forms.map((form) => withOrigin(form, []));
}

function conceptAssertions({ classes, nominals }: Type, individual: Individual): NormalForm[] {
  return [
    ...classes.map((name): NormalForm => ({ kind: "classFacts", class: name, individuals: [individual] })),
    ...nominals.map((nominal): NormalForm => ({ kind: "same", individuals: [nominal, individual] })),
  ];
}

function roleAssertion(role: Role, from: Individual, to: Individual): NormalForm {
  const [subject, object] = isInverse(role) ? [to, from] : [from, to];
  return { kind: "propertyFact", role: propertyOf(role), subject, object };
}
