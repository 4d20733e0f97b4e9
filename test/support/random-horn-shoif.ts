/** Random terminologies in Horn-SHOIF, each with some assertions. */
import fc from "fast-check";
import { CLASSES, INDIVIDUALS, node, pair, pick, ROLES, weighted } from "./random-knowledge-base.js";
import { EX } from "./triples.js";

export const NAMES = [...INDIVIDUALS, `<${EX}d>`, `<${EX}e>`];

const [name, individual] = [pick(CLASSES), pick(NAMES)];
const among = (properties) => fc.oneof(pick(properties), node("ObjectInverseOf", { property: pick(properties) }));
const [role, simple] = [among(ROLES), among(ROLES.slice(0, 2))];
const nominal = node("ObjectOneOf", { individuals: fc.tuple(pick(NAMES.slice(0, 2))) });
const some = (filler) => node("ObjectSomeValuesFrom", { property: role, filler });
const inclusion = (sub, sup) => node("SubClassOf", { sub, sup });
const subRole = (sub, sup) => node("SubObjectPropertyOf", { chain: fc.tuple(sub), sup });

const assertion = fc.oneof(
  node("ClassAssertion", { class: name, individual }),
  node("ObjectPropertyAssertion", { property: pick(ROLES), subject: individual, object: individual }),
);
export const assertions = fc.array(assertion, { minLength: 2, maxLength: 7 });

const terminologies = (hasNominals) =>
  fc.array(
    weighted(
      [8, inclusion(name, some(name))],
      [hasNominals && 4, inclusion(name, some(nominal))],
      [hasNominals && 1, inclusion(name, nominal)],
      [4, inclusion(some(name), name)],
      [3, inclusion(name, node("ObjectAllValuesFrom", { property: role, filler: name }))],
      [2, inclusion(node("ObjectIntersectionOf", { operands: pair(name) }), name)],
      [1, node("DisjointClasses", { classes: pair(name) })],
      [3, subRole(simple, role)],
      [2, subRole(role, among(ROLES.slice(2)))],
      [3, node("TransitiveObjectProperty", { property: pick(ROLES.slice(2)) })],
      [4, node("FunctionalObjectProperty", { property: simple })],
      [1, node("DisjointObjectProperties", { properties: pair(simple) })],
      [1, node("DifferentIndividuals", { individuals: pair(individual) })],
    ),
    { minLength: 5, maxLength: 14, size: "max" },
  );
export const hornShoif = fc.tuple(fc.oneof(terminologies(true), terminologies(true), terminologies(false)), assertions);
