/** Random knowledge bases and patterns in which unnamed individuals decide most answers. */
import fc from "fast-check";
import { OWL } from "../../src/rdf/vocabulary.js";
import { CLASSES, INDIVIDUALS, node, pair, pick, roleInclusionsIn, ROLES, weighted } from "./random-knowledge-base.js";

/** None has nominals, Self or data. `horn-sriq` is `horn-shiq` with regular chains. */
export type TreeLogic = "el-chains" | "horn-shiq" | "horn-sriq";

const [name, individual] = [CLASSES, INDIVIDUALS].map(pick);
const nameOrThing = weighted([3, name], [1, fc.constant(OWL.Thing)]);
const [SIMPLE, NON_SIMPLE] = [ROLES.slice(0, 2), ROLES.slice(2)];

function axiomsIn(logic: TreeLogic) {
  const isEl = logic === "el-chains";
  const among = (properties) =>
    weighted([2, pick(properties)], [!isEl && 1, node("ObjectInverseOf", { property: pick(properties) })]);
  const [simple, role] = [among(SIMPLE), among([...SIMPLE, ...ROLES])];
  const some = (filler) => node("ObjectSomeValuesFrom", { property: role, filler });
  const counting = (kind, count) =>
    node(kind, { cardinality: fc.constant(count), property: simple, filler: nameOrThing });
  const inclusion = (sub, sup) => node("SubClassOf", { sub, sup });
  const subRole = (sub, sup) => node("SubObjectPropertyOf", { chain: fc.tuple(sub), sup });
  return weighted(
    [14, inclusion(name, some(nameOrThing))],
    [4, inclusion(name, some(some(name)))],
    [1, inclusion(fc.constant(OWL.Thing), some(name))],
    [6, inclusion(some(nameOrThing), name)],
    [3, inclusion(fc.oneof(name, node("ObjectIntersectionOf", { operands: pair(name) })), name)],
    [1, node("DisjointClasses", { classes: pair(name) })],
    [5, logic === "horn-shiq" ? subRole(simple, role) : subRole(among(ROLES.slice(0, 1)), role)],
    [logic === "horn-shiq" && 2, subRole(among(NON_SIMPLE), among(NON_SIMPLE))],
    [4, node("TransitiveObjectProperty", { property: pick(NON_SIMPLE) })],
    [logic !== "horn-shiq" && 8, roleInclusionsIn(isEl ? "el" : "sroiq")],
    [!isEl && 5, inclusion(nameOrThing, node("ObjectAllValuesFrom", { property: role, filler: name }))],
    [!isEl && 5, inclusion(nameOrThing, counting("ObjectMaxCardinality", 1))],
    [!isEl && 1, inclusion(name, counting("ObjectMinCardinality", 2))],
    [!isEl && 3, node("FunctionalObjectProperty", { property: simple })],
    [!isEl && 2, node("SymmetricObjectProperty", { property: pick(ROLES) })],
  );
}

export function treeKnowledgeBases(logic: TreeLogic) {
  const assertion = weighted(
    [8, node("ClassAssertion", { class: name, individual })],
    [4, node("ObjectPropertyAssertion", { property: pick(ROLES), subject: individual, object: individual })],
    [1, node("SameIndividual", { individuals: pair(individual) })],
  );
  const axioms = fc.array(axiomsIn(logic), { minLength: 3, maxLength: 11, size: "max" });
  return fc.tuple(axioms, fc.array(assertion, { minLength: 2, maxLength: 5 })).map((parts) => parts.flat());
}

/** Forks, cycles, constants, and components with two answer variables or none. */
export function treePatterns() {
  const blank = pick(["_:u", "_:u", "_:v", "_:v", "_:w"]);
  const term = weighted([5, blank], [2, fc.constant("?x")], [1, fc.constant("?y")], [1, individual]);
  const triple = weighted(
    [3, fc.tuple(term, pick(ROLES), blank)],
    [2, fc.tuple(blank, pick(ROLES), term)],
    [2, fc.tuple(blank, fc.constant("a"), nameOrThing)],
  );
  return fc.array(triple, { minLength: 1, maxLength: 4 });
}
