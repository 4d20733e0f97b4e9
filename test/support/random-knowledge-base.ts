/** Small random knowledge bases, as axioms of the model. The vocabulary is tiny, so that axioms interact. */
import fc from "fast-check";
import { OWL, XSD } from "../../src/rdf/vocabulary.js";
import { EX } from "./triples.js";

const names = (letters: string) => [...letters].map((letter) => `<${EX}${letter}>`);

export const CLASSES = names("ABCD");
export const INDIVIDUALS = names("abc");
export const ROLES = names("rstu");
export const DATA_PROPERTIES = names("pq");
/** Two values, of which one has two spellings. */
export const LITERALS = ["1", "01", "2"].map((spelling) => `"${spelling}"^^${XSD.integer}`);

export const DECLARATIONS = Object.entries({
  Class: CLASSES,
  NamedIndividual: INDIVIDUALS,
  ObjectProperty: ROLES,
  DataProperty: DATA_PROPERTIES,
}).flatMap(([type, entities]) => entities.map((entity) => ({ kind: "Declaration", type, entity })));

/**
 * `el` and `rl` are within those profiles. `horn` has all that a chase can run, SWRL included, and ignores the global
 * restrictions of OWL 2 DL. `sroiq` keeps to them, has disjunctions, and has no data, keys or rules.
 */
export type Logic = "el" | "rl" | "horn" | "sroiq";

export const pick = (items) => fc.constantFrom(...items);
export const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
export const pair = (member) =>
  fc.uniqueArray(member, { minLength: 2, maxLength: 2, selector: (it) => JSON.stringify(it) });
/** Each choice is a weight, or false to leave it out, and an arbitrary. */
export const weighted = (...choices) =>
  fc.oneof(...choices.flatMap(([weight, arbitrary]) => (weight ? { weight, arbitrary } : [])));

const [name, individual, dataProperty, value] = [CLASSES, INDIVIDUALS, DATA_PROPERTIES, LITERALS].map(pick);

function rolesIn(logic: Logic) {
  const among = (properties) =>
    weighted([4, pick(properties)], [logic !== "el" && 1, node("ObjectInverseOf", { property: pick(properties) })]);
  return { among, role: among(ROLES), simple: among(logic === "horn" ? ROLES : ROLES.slice(0, 2)) };
}

/** The class expressions that may stand on the left and on the right of an inclusion. */
function expressionsIn(logic: Logic, depth: number) {
  if (depth === 0) return { left: name, right: name };
  const { left, right } = expressionsIn(logic, depth - 1);
  const { role, simple } = rolesIn(logic);
  const [notEl, notRl, isSroiq] = [logic !== "el", logic !== "rl", logic === "sroiq"];
  const orThing = (filler) => weighted([3, filler], [1, fc.constant(OWL.Thing)]);
  const counting = (kind, counts, filler) => node(kind, { cardinality: pick(counts), property: simple, filler });
  const either = [
    [10, name],
    [2, node("ObjectHasValue", { property: role, value: individual })],
    [notRl && 2, node("ObjectHasSelf", { property: simple })],
    [!isSroiq && 1, node("DataHasValue", { property: dataProperty, value })],
  ];
  const nominal = node("ObjectOneOf", { individuals: fc.tuple(individual) });
  return {
    left: weighted(
      ...either,
      [1, nominal],
      [8, node("ObjectSomeValuesFrom", { property: role, filler: orThing(left) })],
      [2, node("ObjectIntersectionOf", { operands: pair(left) })],
      [notEl && 1, node("ObjectUnionOf", { operands: pair(left) })],
      [isSroiq && 1, right],
    ),
    right: weighted(
      ...either,
      [notRl && 1, nominal],
      [notRl && 12, node("ObjectSomeValuesFrom", { property: role, filler: orThing(right) })],
      [3, node("ObjectIntersectionOf", { operands: pair(right) })],
      [notEl && 2, node("ObjectAllValuesFrom", { property: role, filler: right })],
      [notEl && 1, node("ObjectComplementOf", { operand: left })],
      [notEl && 1, counting("ObjectMaxCardinality", isSroiq ? [1, 2] : [1], orThing(left))],
      [notEl && notRl && 1, counting("ObjectMinCardinality", [2], right)],
      [isSroiq && 2, node("ObjectUnionOf", { operands: pair(right) })],
    ),
  };
}

/** Unless the logic is `horn`, roles are included in later ones only, and chains in the last two: that is regular. */
export function roleInclusionsIn(logic: Logic) {
  const { among, role } = rolesIn(logic);
  const inclusion = (sup, ...chain) => node("SubObjectPropertyOf", { chain: fc.tuple(...chain), sup });
  if (logic === "horn") {
    return weighted(
      [4, inclusion(role, role)],
      [4, inclusion(role, role, role)],
      [1, inclusion(role, role, role, role)],
    );
  }
  const choices = [1, 2, 3].flatMap((position) => {
    const [sup, lower] = [fc.constant(ROLES[position]), among(ROLES.slice(0, position))];
    const chains = [inclusion(sup, lower, lower), inclusion(sup, sup, lower), inclusion(sup, lower, sup)];
    return [inclusion(sup, lower), ...(position < 2 ? [] : chains)];
  });
  return fc.oneof(...choices);
}

function rulesIn(logic: Logic) {
  const { left, right } = expressionsIn(logic, 1);
  const [x, y] = names("xy").map((variable) => fc.constant({ kind: "Variable", name: variable }));
  const edge = (subject, object) => node("ObjectPropertyAtom", { property: pick(ROLES), subject, object });
  const member = (expression) => node("ClassAtom", { class: expression, argument: fc.oneof(x, y) });
  const conclusion = fc.oneof(member(right), edge(y, x), node("SameIndividualAtom", { first: x, second: y }));
  return node("DLSafeRule", { body: fc.tuple(edge(x, y), member(left)), head: fc.tuple(conclusion) });
}

function axiomsIn(logic: Logic) {
  const { left, right } = expressionsIn(logic, 2);
  const { role, simple } = rolesIn(logic);
  const [notEl, hasData] = [logic !== "el", logic !== "sroiq"];
  const nonSimple = logic === "horn" ? role : pick(ROLES.slice(2));
  const key = (objectProperties, dataProperties) => node("HasKey", { class: name, objectProperties, dataProperties });
  return weighted(
    [32, node("SubClassOf", { sub: left, sup: right })],
    [1, node("DisjointClasses", { classes: pair(left) })],
    [12, roleInclusionsIn(logic)],
    [3, node("TransitiveObjectProperty", { property: nonSimple })],
    [2, node("ObjectPropertyDomain", { property: role, class: right })],
    [2, node("ObjectPropertyRange", { property: notEl ? role : simple, class: right })],
    [logic !== "rl" && 1, node("ReflexiveObjectProperty", { property: role })],
    [notEl && 3, node("SymmetricObjectProperty", { property: pick(ROLES) })],
    [notEl && 1, node("FunctionalObjectProperty", { property: simple })],
    [notEl && 1, node("InverseFunctionalObjectProperty", { property: simple })],
    [notEl && 1, node("AsymmetricObjectProperty", { property: simple })],
    [notEl && 1, node("IrreflexiveObjectProperty", { property: simple })],
    [notEl && 1, node("DisjointObjectProperties", { properties: pair(simple) })],
    [hasData && 1, node("FunctionalDataProperty", { property: dataProperty })],
    [hasData && 1, pair(dataProperty).map(([sub, sup]) => ({ kind: "SubDataPropertyOf", sub, sup }))],
    [hasData && 1, fc.oneof(key(fc.tuple(role), fc.tuple()), key(fc.tuple(), fc.tuple(dataProperty)))],
    [logic === "horn" && 2, rulesIn(logic)],
  );
}

function assertionsIn(logic: Logic) {
  const edge = { property: pick(ROLES), subject: individual, object: individual };
  return weighted(
    [16, node("ClassAssertion", { class: name, individual })],
    [4, node("ClassAssertion", { class: expressionsIn(logic, 2).right, individual })],
    [8, node("ObjectPropertyAssertion", edge)],
    [1, node("NegativeObjectPropertyAssertion", edge)],
    [1, node("SameIndividual", { individuals: pair(individual) })],
    [1, node("DifferentIndividuals", { individuals: pair(individual) })],
    [logic !== "sroiq" && 2, node("DataPropertyAssertion", { property: dataProperty, subject: individual, value })],
  );
}

/** The logical axioms of a knowledge base. DECLARATIONS has the rest. */
export function knowledgeBases(logic: Logic) {
  const axioms = fc.array(axiomsIn(logic), { minLength: 1, maxLength: 12, size: "max" });
  const assertions = fc.array(assertionsIn(logic), { minLength: 1, maxLength: 7, size: "max" });
  return fc.tuple(axioms, assertions).map((parts) => parts.flat());
}

/** Basic graph patterns over the same vocabulary, with the one variable ?x at most, and blank nodes. */
export function patterns() {
  const term = weighted([2, fc.constant("?x")], [4, pick(["_:y", "_:z"])], [1, individual]);
  const triple = weighted(
    [4, fc.tuple(term, pick(ROLES), term)],
    [2, fc.tuple(term, fc.constant("a"), name)],
    [1, fc.tuple(term, dataProperty, value)],
  );
  return fc.array(triple, { minLength: 1, maxLength: 3 });
}
