import { describe, expect, test } from "vitest";
import { assertionsOf } from "../../../src/engine/abstraction/abstraction.js";
import { TypeTable, Typing } from "../../../src/engine/abstraction/types.js";
import { compileOntology } from "../../../src/engine/answering/compiled-ontology.js";
import { reason } from "../../../src/engine/answering/knowledge.js";
import { runToEnd } from "../../../src/support/task.js";
import { workspace } from "../../support/cli.js";
import { all, atMost, clashesOf, hasValue, inverseOf, outcome, self, some } from "../../support/ontology-text.js";
import { ask, databaseOf, inferred } from "../../support/reasoning.js";
import { change, everything, open } from "../../support/store.js";
import { EX } from "../../support/triples.js";

const ROLES = [":f", ":r", ":s", ":t"].map((role) => `${role} a owl:ObjectProperty .`).join(" ");
const NOMINAL = "[ a owl:Class ; owl:oneOf (:o) ]";
const TWO_ALIKE = ":a a :A . :b a :A .";
const AT_MOST_ONE_A = `${ROLES} :A rdfs:subClassOf ${some(inverseOf(":f"), NOMINAL)} . :f a owl:FunctionalProperty .`;
/** Once there is a B, :o is a C, and makes all its :s-predecessors Ds. */
const THROUGH_NOMINAL = `${ROLES} :B rdfs:subClassOf ${some(":r", ":X")} . :X rdfs:subClassOf ${NOMINAL}, :C .
  :A rdfs:subClassOf ${some(":s", ":Y")} . :Y rdfs:subClassOf ${hasValue(":s", ":o")} .
  ${some(":s", some(":s", ":C"))} rdfs:subClassOf :D .`;

async function factsOf(turtle) {
  const { inferred, gaps } = await outcome(`${ROLES} ${turtle}`, "abstraction");
  expect(gaps).toEqual([]);
  return inferred;
}

describe("the paper's examples", () => {
  test("3: a functional role from a nominal leaves room for one A", async () => {
    const facts = await factsOf(AT_MOST_ONE_A + TWO_ALIKE);
    expect(facts).toEqual([":a owl:sameAs :b", ":b owl:sameAs :a", ":o :f :a", ":o :f :b"]);
  });

  test("4: an implied successor is the known one, under a common functional role", async () => {
    const facts = await factsOf(`:A rdfs:subClassOf ${some(":s", "owl:Thing")} . :f a owl:FunctionalProperty .
      :r rdfs:subPropertyOf :f . :s rdfs:subPropertyOf :f . :a a :A ; :r :b .`);
    expect(facts).toEqual([":a :f :b", ":a :s :b"]);
  });

  test("5: individuals of one type are linked through a nominal", async () => {
    const facts = await factsOf(`:A rdfs:subClassOf ${some(":t", NOMINAL)}, ${some(inverseOf(":t"), NOMINAL)} .
      :t a owl:TransitiveProperty ; rdfs:subPropertyOf :r . ${TWO_ALIKE}`);
    const names = [":a", ":b", ":o"];
    expect(facts).toEqual(
      names.flatMap((from) => [":r", ":t"].flatMap((r) => names.map((to) => `${from} ${r} ${to}`))),
    );
  });

  test("6 and 7: two individuals have one concept type and two combined types", async () => {
    const { knowledge, terms } = await databaseOf(`${TWO_ALIKE} :a :r :b .`, "rl");
    const [A, r] = [`<${EX}A>`, `<${EX}r>`];
    const table = new TypeTable();
    const typing = new Typing(table, { classes: [A], roles: [r, `^${r}`], nominals: [] }, terms.dictionary);
    runToEnd(typing.catchUp(knowledge.inference.store));
    const [a, b] = ["a", "b"].map((name) => typing.typeOf(terms.dictionary.find(`<${EX}${name}>`)));
    expect([a, b]).toMatchObject([
      { classes: [A], roles: [r] },
      { classes: [A], roles: [`^${r}`] },
    ]);
    expect(table.conceptTypeOf(a)).toBe(table.conceptTypeOf(b));

    const letter = (type) => (type === a ? "a" : "b");
    const names = { u: () => "u", v: (type) => `v${letter(type)}`, w: (type) => `w${letter(type)}` };
    expect(assertionsOf({ conceptTypes: [table.conceptTypeOf(a)], combinedTypes: [a, b] }, names)).toMatchObject([
      { class: A, individuals: ["u"] },
      { class: A, individuals: ["va"] },
      { role: r, subject: "va", object: "wa" },
      { class: A, individuals: ["vb"] },
      { role: r, subject: "wb", object: "vb" },
    ]);
  });

  test("5 and 8: the members of a subclass of a nominal are equal", async () => {
    expect(await factsOf(`:A rdfs:subClassOf ${NOMINAL} . ${TWO_ALIKE}`)).toContain(":a owl:sameAs :b");
  });
});

test("a universal restriction follows a transitive role from the data into unnamed individuals", async () => {
  const facts =
    await factsOf(`:t a owl:TransitiveProperty . :A rdfs:subClassOf ${all(":t", all(inverseOf(":s"), ":D"))} .
    :s rdfs:subPropertyOf :t . :B rdfs:subClassOf ${some(":s", "owl:Thing")} . :a a :A ; :t :b . :b a :B .`);
  expect(facts).toEqual([":b rdf:type :D"]);
});

test("a blank node matches the end of a transitive path that leaves the data", async () => {
  const turtle = `${ROLES} :t a owl:TransitiveProperty . ${some(":t", ":C")} rdfs:subClassOf :D .
    :B rdfs:subClassOf ${some(":t", ":C")} . :E rdfs:subClassOf ${some(":r", some(inverseOf(":t"), ":B"))} .
    :a :t :b . :b a :B . :e a :E .`;
  const database = await databaseOf(turtle, "abstraction");
  expect(ask(database, "SELECT ?x { ?x :t [ a :C ] }")).toMatchObject({ rows: [":a", ":b"], complete: true });
});

test("an unsatisfiable abstraction is a clash about an individual of the data", async () => {
  const turtle = `${ROLES} :A rdfs:subClassOf ${some(":r", ":B")} . :B owl:disjointWith :C .
    :s rdfs:range ${all(":r", ":C")} . :x :s :a . :a a :A . :other a :A .`;
  const [clash] = await clashesOf(turtle, "abstraction");
  expect(clash.individuals).toContain(":a");
  expect(clash.individuals).not.toContain(":other");
  expect(clash.axioms).toContain("DisjointClasses(:B :C)");
  expect(JSON.stringify(clash)).not.toContain("!");
});

test.each([
  [":r owl:propertyChainAxiom (:s :t) .", "a property chain"],
  [`:A rdfs:subClassOf ${self(":r")} .`, "a self restriction"],
  [`:A rdfs:subClassOf ${atMost(1, ":r", ":B")} .`, "a maximum cardinality"],
  [":A rdfs:subClassOf [ owl:unionOf (:B :C) ] .", "a disjunction"],
])("%s leaves a gap", async (axiom, reason) => {
  expect((await outcome(`${ROLES} ${axiom}`, "abstraction")).gaps).toEqual([expect.stringContaining(reason)]);
});

test("what holds of a type by cases is found", async () => {
  const turtle =
    ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :B rdfs:subClassOf :D . :C rdfs:subClassOf :D . :a a :A .";
  expect((await outcome(turtle, "abstraction")).inferred).toEqual([":a rdf:type :D"]);
});

test("running out of time is a gap", async () => {
  const { terms, knowledge } = await databaseOf(AT_MOST_ONE_A + TWO_ALIKE, "none");
  const ontology = runToEnd(compileOntology(terms, knowledge.dataset.union, "abstraction"));
  const { gaps } = runToEnd(reason(terms, knowledge.dataset, { ...ontology, budgetSeconds: -1 }));
  expect(gaps).toMatchObject([{ kind: "budget" }]);
});

test("auto picks it where only it is complete", async () => {
  const unsafe = `:A rdfs:subClassOf ${some(":r", hasValue(":s", ":o"))} . :B rdfs:subClassOf ${all(":r", ":C")} .`;
  const { knowledge } = await databaseOf(AT_MOST_ONE_A + unsafe + TWO_ALIKE);
  expect(knowledge.inference.ontology.method).toBe("abstraction");
  expect(knowledge.gaps).toEqual([]);
});

test("what a type owes to another comes and goes with that type", async () => {
  const database = await databaseOf(`${THROUGH_NOMINAL} :a a :A .`, "abstraction");
  expect(inferred(database)).toEqual([]);
  await change(database, { add: ":b a :B ." });
  expect(inferred(database)).toContain(":a rdf:type :D");
  await change(database, { remove: ":b a :B ." });
  expect(inferred(database)).toEqual([]);
});

test("a store reopens without reasoning, and can be updated", async () => {
  const file = workspace().path("kb");
  const writer = await open({ file, reasoning: "abstraction" });
  await change(writer, { add: AT_MOST_ONE_A + TWO_ALIKE });
  await writer.close();

  const reader = await open({ file });
  expect(everything(reader)).toEqual(everything(writer));
  expect(reader.knowledge.inference.abstraction).toEqual(writer.knowledge.inference.abstraction);
  expect(Object.keys(reader.timings.milliseconds)).toEqual(["open", "compile"]);
  await change(reader, { add: ":c a :A ." });
  expect(inferred(reader)).toContain(":c owl:sameAs :a");
  await reader.close();
});
