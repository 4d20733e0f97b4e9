/** Ontologies that are long in one respect. The sizes are beyond the stack, or the budgets, of a quadratic method. */
import { describe, expect, test } from "vitest";
import { withoutPlainClasses } from "../../src/engine/classifier/plain-classes.js";
import { Tableau } from "../../src/engine/tableau/tableau.js";
import { RoleHierarchy } from "../../src/ontology/normal-form/role-hierarchy.js";
import { normalise } from "../../src/ontology/normal-form/normalise.js";
import { eliminateChains } from "../../src/rewriter/eliminate-chains.js";
import { lastEdges } from "../../src/rewriter/ucq/last-edges.js";
import { range } from "../../src/support/collections.js";
import { runToEnd } from "../../src/support/task.js";
import { ask, databaseOf } from "../support/reasoning.js";

const times = (count, statement) => range(count).map(statement).join("\n");
const some = (property, filler) => `[ a owl:Restriction ; owl:onProperty ${property} ; owl:someValuesFrom ${filler} ]`;
const subClass = (sub, sup) => ({ kind: "SubClassOf", sub, sup });
const answers = (database, pattern) => {
  const { rows, complete } = ask(database, `SELECT * { ${pattern} FILTER (isIRI(?x) && ?x != owl:Nothing) }`);
  return complete ? rows : "incomplete";
};

describe("a chain of classes", () => {
  const existential = { kind: "ObjectSomeValuesFrom", property: "<r>", filler: "<C0>" };
  const names = range(1001).map((i) => `<C${i}>`);
  const chain = range(1000).map((i) => subClass(names[i], names[i + 1]));

  test("reaches the classifier as its two ends", () => {
    const { axioms, classes } = withoutPlainClasses(normalise([...chain, subClass("<C1000>", existential)]), names);
    expect([classes, axioms.length]).toEqual([["<C0>", "<C1000>"], 2]);
  });

  test("that is a cycle reaches it as one class", () => {
    expect(withoutPlainClasses(normalise([...chain, subClass("<C1000>", "<C0>")]), names).classes).toHaveLength(1);
  });

  test("keeps the places of the classes in between", async () => {
    const database = await databaseOf(`
      ${times(5, (i) => `:C${i} rdfs:subClassOf :C${i + 1} .`)}
      :C5 rdfs:subClassOf ${some(":r", ":C0")} . ${some(":r", ":C5")} rdfs:subClassOf :D .
      :E rdfs:subClassOf [ owl:intersectionOf ( :F :G ) ] . [ owl:intersectionOf ( :F :G ) ] rdfs:subClassOf :C0 .`);
    expect(answers(database, ":C3 rdfs:subClassOf ?x")).toEqual([":C3", ":C4", ":C5", ":D", "owl:Thing"]);
    expect(answers(database, "?x rdfs:subClassOf :C2")).toEqual([":C0", ":C1", ":C2", ":E"]);
  });

  test("above a disjunction is proved at its foot, in whatever order it is written", async () => {
    const database = await databaseOf(`
      ${times(1000, (i) => `:C${999 - i} rdfs:subClassOf :C${1000 - i} .`)}
      :a a [ owl:unionOf ( :U :V ) ] . :U rdfs:subClassOf :C0 . :V rdfs:subClassOf :C0 .`);
    expect(answers(database, ":a a ?x")).toHaveLength(1001);
  });
});

describe("a chain of sub-properties", () => {
  const DEPTH = 8000;
  const top = `<p${DEPTH}>`;
  const inclusion = (chain, sup) => ({ kind: "roleInclusion", chain, sup, origin: [] });
  const chain = range(DEPTH).map((i) => inclusion([`<p${i}>`], `<p${i + 1}>`));

  test("carries an edge to its top in the tableau", () => {
    const domain = { kind: "someValues", role: top, filler: "<B>", sup: "<A>", origin: [] };
    const assumptions = [
      { kind: "edge", role: "<p0>", from: "<a>", to: "<b>" },
      { kind: "member", class: "<B>", individual: "<b>" },
      { kind: "nonMember", class: "<A>", individual: "<a>" },
    ];
    expect(runToEnd(new Tableau([...chain, domain]).test(assumptions, Infinity)).kind).toBe("unsatisfiable");
  });

  test("above a transitive one has an automaton of its own length", () => {
    const hierarchy = new RoleHierarchy([...chain, inclusion(["<p0>", "<p0>"], "<p0>")]);
    const { axioms, failed } = eliminateChains([{ role: top, filler: "<B>", sup: "<A>", origin: [] }], hierarchy);
    expect([axioms.length, failed]).toEqual([2 * DEPTH + 3, []]);
    expect([...lastEdges(top, hierarchy)]).toHaveLength(DEPTH + 2);
  });

  test("keeps the places of the properties in between", async () => {
    const database = await databaseOf(`
      ${times(4, (i) => `:p${i} a owl:ObjectProperty ; rdfs:subPropertyOf :p${i + 1} .`)}
      :q rdfs:domain ${some(":p0", "owl:Thing")} . :f a owl:FunctionalProperty, owl:ObjectProperty .
      :q rdfs:subPropertyOf :f . :p0 rdfs:subPropertyOf :f .`);
    expect(answers(database, ":q rdfs:subPropertyOf ?x")).toEqual([":f", ":p0", ":p1", ":p2", ":p3", ":p4", ":q"]);
  });
});

test("n disjoint classes take 3n axioms, and every two of them clash", () => {
  const classes = range(1000).map((i) => `<C${i}>`);
  expect(normalise([{ kind: "DisjointClasses", classes }]).length).toBeLessThan(3000);

  const few = classes.slice(0, 19);
  const tableau = new Tableau(normalise([{ kind: "DisjointClasses", classes: few }]));
  const member = (name) => ({ kind: "member", class: name, individual: "<a>" });
  const canBeBoth = (first, second) => runToEnd(tableau.test([first, second].map(member), Infinity)).kind;
  const compatible = few.map((first) => few.filter((second) => canBeBoth(first, second) === "satisfiable"));
  expect(compatible).toEqual(few.map((name) => [name]));
});

test("an individual that can be no member of a long enumeration clashes", () => {
  const individuals = range(3000).map((i) => `<i${i}>`);
  const tableau = new Tableau(
    normalise([
      { kind: "EquivalentClasses", classes: ["<A>", { kind: "ObjectOneOf", individuals }] },
      { kind: "DisjointClasses", classes: ["<X>", "<Y>"] },
      subClass({ kind: "ObjectOneOf", individuals: individuals.slice(0, -1) }, "<Y>"),
    ]),
  );
  const member = (name, individual = "<a>") => ({ kind: "member", class: name, individual });
  const verdictOn = (...more) => runToEnd(tableau.test([member("<A>"), member("<X>"), ...more], Infinity)).kind;
  expect([verdictOn(), verdictOn(member("<Y>", "<i2999>"))]).toEqual(["satisfiable", "unsatisfiable"]);
});

test("a blank node that thousands of existentials can match is rewritten within the budget", async () => {
  const axioms = times(6000, (i) => `:C${i} rdfs:subClassOf ${some(":r", ":D")} .`);
  const database = await databaseOf(`${axioms} :a a :C0 . :b a :C5999 . :c a :D .`, "reuse");
  expect(answers(database, "?x :r []")).toEqual([":a", ":b"]);
});

test("hundreds of disjunctions are settled together, and apart where that clashes", async () => {
  const database = await databaseOf(`
    ${times(600, (i) => `:C${i} rdfs:subClassOf [ owl:unionOf ( :U${i} :V${i} ) ] . :i${i} a :C${i} .`)}
    :i7 :r :i8 . :U7 rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ; owl:allValuesFrom :X ] .
    :X owl:disjointWith :U8 . :U3 rdfs:subClassOf :W . :V3 rdfs:subClassOf :W . :U4 rdfs:subClassOf :W .`);
  expect(answers(database, "?x a :W")).toEqual([":i3"]);
});
