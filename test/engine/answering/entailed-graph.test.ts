import { describe, expect, it } from "vitest";
import { hasValue, inverseOf, some } from "../../support/ontology-text.js";
import { ask, databaseOf, inferred } from "../../support/reasoning.js";

const answer = async (turtle, sparql) => ask(await databaseOf(turtle), sparql);
const expectRows = async (turtle, where, rows) =>
  expect(await answer(turtle, `SELECT * { ${where} }`)).toMatchObject({ rows, complete: true });
/** A pattern that is entailed must match, or else be reported as incomplete. */
const expectNotDenied = async (turtle, where) =>
  expect(await answer(turtle, `ASK { ${where} }`)).not.toMatchObject({ rows: ["false"], complete: true });

describe("triples that are not OWL", () => {
  it("stay queryable, and RDFS applies to them", async () => {
    const turtle = `:nick rdfs:subPropertyOf rdfs:label ; rdfs:domain :Known . :a :nick "Al" . :Known rdfs:label "K" .`;
    await expectRows(turtle, "?x rdfs:label ?name", [':Known "K"', ':a "Al"']);
    await expectRows(turtle, "?x a :Known", [":a"]);
  });

  it("keep a class apart from the individual of the same name", async () => {
    const turtle = ":A owl:sameAs :B ; a :Species ; rdfs:subClassOf :C . :a a :A . :b a :B .";
    await expectRows(turtle, "?x a :Species", [":A", ":B"]);
    await expectRows(turtle, "?x a :C", [":a"]);
  });
});

describe("variables and blank nodes", () => {
  const turtle = `:A rdfs:subClassOf ${some(":r", ":B")} . :a a :A ; :s :b, :c .`;

  it("binds a variable only to terms of the input, its blank nodes included", async () => {
    await expectRows(turtle, "?x a :B", []);
    await expectRows(turtle, ":a :r ?y", []);
    await expectRows(`${turtle} :a :r [] .`, ":a :r ?y", [expect.stringMatching(/^_:/)]);
  });

  it("keeps the multiplicity of matches in the data", async () => {
    await expectRows(turtle, "?x :s []", [":a", ":a"]);
  });

  it.each([
    ["a successor", turtle, ":a :r [ a :B ]"],
    ["a member", turtle, "[] a :B"],
    ["the subject of a nominal", `${turtle} :B rdfs:subClassOf ${hasValue(":t", ":o")} .`, "[] :t :o"],
    ["the subject of a literal", `${turtle} :B rdfs:subClassOf ${hasValue(":p", 1)} .`, "[] :p 1"],
    ["a value", `:a a ${some(":p", "xsd:integer")} .`, ":a :p []"],
  ])("does not deny %s that only the ontology implies", (_, ontology, where) => expectNotDenied(ontology, where));

  it("does not join strangers through a witness that they share", async () => {
    expect((await answer(`${turtle} :d a :A .`, "ASK { :a :r _:y . :d :r _:y }")).rows).toEqual(["false"]);
  });

  it("is complete for any blank node in OWL 2 RL", async () => {
    await expectRows(`:A rdfs:subClassOf ${hasValue(":r", ":o")} . :a a :A .`, "[] a :A ; :r ?y", [":o"]);
  });
});

describe("class and property variables", () => {
  const turtle = `:A rdfs:subClassOf :B . :B owl:equivalentClass :C . :r rdfs:subPropertyOf :s . :s rdfs:subPropertyOf :t .
    :a a :A ; :r :b .`;

  it.each([
    [":a a ?c", [":A", ":B", ":C"]],
    [":a ?p :b", [":r", ":s", ":t"]],
    [":a ?p :a", []],
    ["?x a owl:Thing", [":a", ":b"]],
    [":A rdfs:subClassOf ?c", [":A", ":B", ":C", "owl:Thing"]],
    ["?c rdfs:subClassOf :A", [":A", "owl:Nothing"]],
    [":C owl:equivalentClass ?c", [":B", ":C"]],
    [":r rdfs:subPropertyOf ?p", [":r", ":s", ":t"]],
  ])("answers %s", (where, rows) => expectRows(turtle, where, rows));

  it("exports no tautology and no helper", async () => {
    const database = await databaseOf(
      `owl:Thing rdfs:subClassOf ${some(":r", some(":r", ":B"))} . :r rdfs:domain :A . :a :s :a .`,
    );
    expect(inferred(database)).toEqual([":a rdf:type :A"]);
  });

  const roles = ":r a owl:ObjectProperty . :s a owl:ObjectProperty .";
  it.each([
    [`:A rdfs:subClassOf ${some(":r", ":C")} . :r rdfs:domain :B .`, ":A rdfs:subClassOf :B"],
    [`:s owl:propertyChainAxiom (:r ${inverseOf(":r")} :r) .`, ":r rdfs:subPropertyOf :s"],
    [`${roles} :r rdfs:subPropertyOf owl:bottomObjectProperty .`, ":r rdfs:subPropertyOf :s"],
    [`${roles} :r rdfs:subPropertyOf owl:topObjectProperty .`, ":s rdfs:subPropertyOf owl:topObjectProperty"],
    [roles, "owl:bottomObjectProperty rdfs:subPropertyOf :r"],
    [":A owl:disjointWith :B . :a a :A . :b a :B .", ":a owl:differentFrom :b"],
  ])("does not deny what %s entails", expectNotDenied);
});

describe("literals", () => {
  const turtle = `:a :p 01 . :b :q 1.0 . :c :q "1" . :d :q 1e0 .`;

  it("keep their spelling", () => expectRows(turtle, ":a :p ?v", ['"01"^^xsd:integer']));
  it("match by value", () => expectRows(turtle, "?x ?p 1", [":a :p", ":b :q"]));
  it("join by value", () => expectRows(turtle, ":a :p ?v . ?y :q ?v", ['"01"^^xsd:integer :b']));
  it("match once, however many spellings there are", () => expectRows(":a :p 1, 01, 1.0 .", "?x :p 1", [":a"]));
});

describe("equal individuals", () => {
  const turtle = ":r a owl:FunctionalProperty . :o :r :a, :b . :a a :A ; :s :a .";

  it("have the facts of all their names", async () => {
    await expectRows(turtle, "?x a :A", [":a", ":b"]);
    await expectRows(turtle, "?x :s ?y", [":a :a", ":a :b", ":b :a", ":b :b"]);
    await expectRows(turtle, ":b owl:sameAs ?x", [":a", ":b"]);
  });
});

describe("named graphs", () => {
  it("all feed reasoning", () => expectRows(":g { :A rdfs:subClassOf :B } :h { :a a :A }", "?x a :B", [":a"]));
});

it("a class or property that only the data uses is in the hierarchy", async () => {
  const database = await databaseOf(":a a :C ; :p :b . owl:Thing rdfs:subClassOf :A .");
  expect(ask(database, "ASK { :C rdfs:subClassOf :A . :p rdfs:subPropertyOf :p }").rows).toEqual(["true"]);
});

it("that something exists is not denied where nothing is named", async () => {
  const { rows, complete } = ask(await databaseOf(":A a owl:Class ."), "ASK { [] a owl:Thing }");
  expect(rows[0] === "true" || !complete).toBe(true);
});
