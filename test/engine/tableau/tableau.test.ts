import { expect, it } from "vitest";
import { Tableau } from "../../../src/engine/tableau/tableau.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { range } from "../../../src/support/collections.js";
import { runToEnd } from "../../../src/support/task.js";
import { name, tableauOf, verdictOf } from "../../support/tableau.js";

const member = (local, individual = name("a")) => ({ kind: "member", class: name(local), individual });
const nonMember = (local) => ({ ...member(local), kind: "nonMember" });

it("revises the kept model for a test, and not for the next", async () => {
  const tableau = await tableauOf("ClassAssertion(UnionOf(:A :B) :a)");
  const tests = [["A"], ["B"], ["A", "B"], ["A"], ["B"], []].map((excluded) => excluded.map(nonMember));
  expect(tests.map((test) => verdictOf(tableau, test).kind === "satisfiable")).toEqual(tests.map((_, at) => at !== 2));
});

it("calls certain only what rests on no choice", async () => {
  const tableau = await tableauOf("ClassAssertion(:A :a) SubClassOf(:A :B) SubClassOf(:B UnionOf(:C :D))");
  const certain = verdictOf(tableau)
    .model.classesOf(name("a"))
    .filter((holding) => holding.certain);
  expect(certain.map(({ item }) => item).sort()).toEqual([OWL.Thing, name("A"), name("B")]);
});

it("jumps back over choices that a clash does not rest on", async () => {
  const irrelevant = range(60).map((at) => `ClassAssertion(UnionOf(:A${at} :B${at}) :a)`);
  const tableau = await tableauOf(`ClassAssertion(UnionOf(SomeValuesFrom(:r :C) SomeValuesFrom(:s :C)) :a)
    ${irrelevant.join(" ")} SubClassOf(:C UnionOf(:D :E)) DisjointClasses(:C :D :E)`);
  expect(verdictOf(tableau).kind).toBe("unsatisfiable");
  expect(tableau.statistics.backjumps).toBeLessThan(5);
});

it("shares one successor along a reuse-safe role", async () => {
  const parents = range(50).map((at) => `ClassAssertion(SomeValuesFrom(:r :A) :a${at})`);
  const kindWith = async (reuse) => verdictOf(await tableauOf(parents.join(" "), { reuse, maxNodes: 60 })).kind;
  expect([await kindWith(true), await kindWith(false)]).toEqual(["satisfiable", "unknown"]);
});

it("goes deeper than the call stack", () => {
  const depth = 20_000;
  const [role, origin] = [name("r"), []];
  const step = (at) => ({ kind: "atLeast", count: 1, sub: name(`A${at}`), role, filler: name(`A${at + 1}`), origin });
  const back = [`A${depth}`, "B"].map((filler) => ({
    kind: "someValues",
    role,
    filler: name(filler),
    sup: name("B"),
    origin,
  }));
  const tableau = new Tableau([...range(depth).map(step), ...back], { reuse: false });
  expect(verdictOf(tableau, [member("A0"), nonMember("B")]).kind).toBe("unsatisfiable");
});

it("stops at its deadline, and can go on from there", async () => {
  const tableau = await tableauOf(
    range(99)
      .map((at) => `ClassAssertion(UnionOf(:A :B) :a${at})`)
      .join(" "),
  );
  expect(runToEnd(tableau.test([], 0))).toEqual({ kind: "unknown", reason: "the tableau ran out of time" });
  expect(verdictOf(tableau).kind).toBe("satisfiable");
});

it("runs out of memory for one test only", async () => {
  const tableau = await tableauOf("SubClassOf(:A ExactCardinality(1000000000 :r))");
  expect(verdictOf(tableau, [member("A")])).toEqual({ kind: "unknown", reason: "the tableau ran out of memory" });
  expect(verdictOf(tableau, [member("B")]).kind).toBe("satisfiable");
});

it.each([
  `FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "x"^^:T) DataPropertyAssertion(:d :a "y")`,
  `DisjointDataProperties(:d :e) DataPropertyAssertion(:d :a "x"^^:T) DataPropertyAssertion(:e :a "y"^^:T)`,
  `DataPropertyRange(:d xsd:int) DataPropertyAssertion(:d :a "x"^^:T)`,
])("does not guess the value of a literal of an unknown datatype: %s", async (axioms) => {
  expect(verdictOf(await tableauOf(axioms)).kind).toBe("unknown");
});
