/** Small SROIQ ontologies over so few names that their axioms interact. Only `t` is not simple. */
import fc from "fast-check";
import { iri } from "../../src/rdf/term.js";
import { OWL } from "../../src/rdf/vocabulary.js";

const names = (locals) => [...locals].map((local) => iri(`urn:test:${local}`));
export const [CLASSES, ROLES, INDIVIDUALS] = ["ABC", "rst", "ab"].map(names);

const ofKind = (kinds, fields) =>
  fc.record({ kind: fc.constantFrom(...kinds.split(" ")), ...fields }, { noNullPrototype: true });
const pair = (member) => fc.tuple(member, member);
const weighted = (...entries) =>
  fc.oneof(...entries.filter(([weight]) => weight > 0).map(([weight, arbitrary]) => ({ weight, arbitrary })));
const eitherWay = (property) => weighted([2, property], [1, ofKind("ObjectInverseOf", { property })]);

const [named, individual] = [CLASSES, INDIVIDUALS].map((members) => fc.constantFrom(...members));
const simple = eitherWay(fc.constantFrom(ROLES[0], ROLES[0], ROLES[1]));
const composite = fc.constant(ROLES[2]);
const anyRole = weighted([4, simple], [1, eitherWay(composite)]);
const atomic = weighted([5, named], [1, fc.constant(OWL.Thing)]);

function classExpression(depth, options) {
  if (depth === 0) return atomic;
  const filler = classExpression(depth - 1, options);
  const choices = Number(!options.horn);
  const cardinality = fc.integer({ min: 1, max: options.horn ? 1 : 2 });
  return weighted(
    [3, named],
    [2, ofKind("ObjectIntersectionOf", { operands: pair(filler) })],
    [2 * choices, ofKind("ObjectUnionOf", { operands: pair(filler) })],
    [2, ofKind("ObjectComplementOf", { operand: options.horn ? named : filler })],
    [4, ofKind("ObjectSomeValuesFrom", { property: anyRole, filler })],
    [options.horn ? 1 : 3, ofKind("ObjectAllValuesFrom", { property: anyRole, filler })],
    [1 + 2 * choices, ofKind("ObjectMaxCardinality", { cardinality, property: simple, filler: atomic })],
    [2, ofKind("ObjectMinCardinality", { cardinality: fc.constantFrom(2, 2, 3), property: simple, filler })],
    [1, ofKind("ObjectOneOf", { individuals: fc.subarray(INDIVIDUALS, { minLength: 1, maxLength: 1 + choices }) })],
    [1, ofKind("ObjectHasValue", { property: anyRole, value: individual })],
    [Number(options.loops), ofKind("ObjectHasSelf", { property: simple })],
  );
}

export function randomSroiq({ horn = false, loops = true, maxLength = 9 } = {}) {
  const expression = classExpression(2, { horn, loops });
  const sub = horn
    ? weighted([3, atomic], [1, ofKind("ObjectSomeValuesFrom", { property: anyRole, filler: atomic })])
    : weighted([3, atomic], [1, expression]);
  const distinct = fc.shuffledSubarray(INDIVIDUALS, { minLength: 2 });
  const ends = loops ? pair(individual) : distinct;
  const chain = fc.oneof(pair(simple), pair(composite), fc.tuple(simple, composite), fc.tuple(simple));
  const axiom = weighted(
    [14, ofKind("SubClassOf", { sub, sup: expression })],
    [5, ofKind("ClassAssertion", { class: horn ? named : expression, individual })],
    [
      2,
      fc
        .tuple(anyRole, ends)
        .map(([property, [subject, object]]) => ({ kind: "ObjectPropertyAssertion", property, subject, object })),
    ],
    [1, ofKind("DifferentIndividuals", { individuals: distinct })],
    [1, ofKind("SubObjectPropertyOf", { chain: fc.tuple(simple), sup: simple })],
    [2, ofKind("SubObjectPropertyOf", { chain, sup: composite })],
    [1, ofKind("FunctionalObjectProperty", { property: simple })],
    [Number(loops), ofKind("DisjointObjectProperties", { properties: fc.tuple(simple, fc.constant(ROLES[1])) })],
  );
  return fc.array(axiom, { minLength: 4, maxLength, size: "max" });
}

export const randomAssumptions = fc.array(
  weighted(
    [5, ofKind("member nonMember", { class: named, individual: fc.constantFrom(...INDIVIDUALS, "!new") })],
    [1, ofKind("edge", { role: fc.constantFrom(...ROLES), from: individual, to: individual })],
    [1, ofKind("same different", { individuals: fc.constant(INDIVIDUALS) })],
  ),
  { minLength: 1, maxLength: 3 },
);
