import { describe, expect, it } from "vitest";
import { classAtom, edgeAtom } from "../../../src/rewriter/ucq/conjunctive-query.js";
import { range } from "../../../src/support/collections.js";
import { runToEnd } from "../../../src/support/task.js";
import { textSource } from "../../../src/rdf/read/inputs.js";
import { hasValue, inverseOf, some } from "../../support/ontology-text.js";
import { ask, databaseOf } from "../../support/reasoning.js";
import { EX, PREFIXES } from "../../support/triples.js";

const HAS_SUCCESSOR = `:A rdfs:subClassOf ${some(":r", ":B")} .`;
const HAS_VALUE = `:p a owl:DatatypeProperty . :V rdfs:subClassOf ${some(":p", "xsd:integer")} .`;

describe.each(["auto", "repair"])("a pattern with blank nodes under %s", (reasoning) => {
  it.each([
    {
      name: "keeps the multiplicity of named matches, and adds one row for unnamed ones",
      turtle: `${HAS_SUCCESSOR} :a a :A ; :r :c , :d . :b a :A .`,
      query: "SELECT ?x { ?x :r [] }",
      rows: [":a", ":a", ":b"],
    },
    {
      name: "forks only at one individual, under all its names",
      turtle: `${HAS_SUCCESSOR} :a a :A ; owl:sameAs :c . :b a :A .`,
      query: "SELECT ?x ?y { ?x :r _:z . ?y :r _:z }",
      rows: [":a :a", ":a :c", ":b :b", ":c :a", ":c :c"],
    },
    {
      name: "forks at a constant",
      turtle: `${HAS_SUCCESSOR} :a a :A . :b a :A .`,
      query: "SELECT ?x { ?x :r _:z . :b :r _:z }",
      rows: [":b"],
    },
    {
      name: "finds no cycle in an endless path",
      turtle: `:A rdfs:subClassOf ${some(":r", ":A")} . :r a owl:TransitiveProperty . :a a :A .`,
      query: "ASK { _:y :r _:z . _:z :r _:y }",
      rows: ["false"],
    },
    {
      name: "finds the loop of a symmetric and transitive role on an unnamed individual",
      turtle: `:r a owl:SymmetricProperty , owl:TransitiveProperty . ${HAS_SUCCESSOR}
        :C rdfs:subClassOf ${some(":s", ":A")} . :c a :C .`,
      query: "SELECT ?x { ?x :s _:y . _:y :r _:y }",
      rows: [":c"],
    },
    {
      name: "matches a component without answer variables anywhere",
      turtle: `${HAS_SUCCESSOR} :B rdfs:subClassOf ${some(":s", ":C")} . :a a :A . :d a :D .`,
      query: "SELECT ?x { ?x a :D . [] a :C }",
      rows: [":d"],
    },
    {
      name: "follows a transitive role from named to unnamed individuals",
      turtle: `${HAS_SUCCESSOR} :B rdfs:subClassOf ${some(":r", ":C")} . :r a owl:TransitiveProperty . :b :r :a . :a a :A .`,
      query: "SELECT ?x { ?x :r [ a :C ] }",
      rows: [":a", ":b"],
    },
    {
      name: "repeats the prefix of a chain",
      turtle: `${HAS_SUCCESSOR} :r owl:propertyChainAxiom (:s :r) . :c :s :b . :b :s :a . :a a :A ; :s :d .`,
      query: "SELECT ?x { ?x :r [ a :B ] }",
      rows: [":a", ":b", ":c"],
    },
    {
      name: "follows an edge that a merge with the parent turns round",
      turtle: `${HAS_SUCCESSOR} :B rdfs:subClassOf ${some(":s", "owl:Thing")} . :f a owl:FunctionalProperty .
        :s rdfs:subPropertyOf :f . ${inverseOf(":r")} rdfs:subPropertyOf :f . :a a :A .`,
      query: "SELECT ?x { [] :s ?x }",
      rows: [":a"],
    },
    {
      name: "matches an implied value, which is in no class and is not shared",
      turtle: `${HAS_VALUE} :a a :V . :b a :V .`,
      query: "SELECT ?x ?y { { ?x :p _:v . ?y :p _:v } UNION { ?x :p [ a owl:Thing ] } }",
      rows: [":a :a", ":b :b"],
    },
    {
      name: "joins literals by value",
      turtle: `${HAS_SUCCESSOR} :a a :A ; :p 01 . :b :q 1 .`,
      query: "SELECT ?x ?y { ?x :r [] ; :p ?v . ?y :q ?v }",
      rows: [":a :b"],
    },
    {
      name: "finds an individual where nothing is named",
      turtle: `owl:Thing rdfs:subClassOf ${some(":r", ":B")} .`,
      query: "ASK { [] a owl:Thing ; :r [ a :B ] }",
      rows: ["true"],
    },
    {
      name: "multiplies many unions",
      turtle: `${range(8)
        .map((n) => `:A rdfs:subClassOf ${some(`:r${n}`, ":B")} . :b :r${n} :c .`)
        .join(" ")} :a a :A . :c :r0 :c .`,
      query: `SELECT ?x { ${range(8)
        .map((n) => `?x :r${n} [] .`)
        .join(" ")} }`,
      rows: [":a", ":b"],
    },
  ])("$name", async ({ turtle, query, rows }) => {
    expect(ask(await databaseOf(turtle, reasoning), query)).toMatchObject({ rows, complete: true });
  });

  it.each([
    {
      name: "a chain ends in the loop of an unnamed individual",
      turtle: `${HAS_SUCCESSOR} :B rdfs:subClassOf ${some(":s", ":C")} . :t owl:propertyChainAxiom (:r :s) .
        :s a owl:SymmetricProperty , owl:TransitiveProperty . :a a :A .`,
      query: "SELECT ?x { ?x :t [ a :B ] }",
      rows: [":a"],
    },
    {
      name: "only an unnamed individual has a given value",
      turtle: `:p a owl:DatatypeProperty . owl:Thing rdfs:subClassOf ${hasValue(":p", "1")} .`,
      query: "ASK { [] :p 1 }",
      rows: ["true"],
    },
    {
      name: "its class is a variable",
      turtle: `${HAS_SUCCESSOR} :a a :A .`,
      query: "SELECT * { ?x :r [ a ?c ] }",
      rows: [":a :B"],
    },
  ])("needs the tableau if $name", async ({ turtle, query, rows }) => {
    const expected = reasoning === "auto" ? { rows, complete: true } : { complete: false };
    expect(ask(await databaseOf(turtle, reasoning), query)).toMatchObject(expected);
  });

  it("sees the facts of the latest change", async () => {
    const database = await databaseOf(`${HAS_SUCCESSOR} :C rdfs:subClassOf ${some(":r", ":D")} . :a a :A .`, reasoning);
    expect(ask(database, "SELECT ?x { ?x :r [] }").rows).toEqual([":a"]);
    await database.load([textSource(`${PREFIXES}\n:c a :C .`, { name: "more.ttl", baseIri: EX })]);
    expect(ask(database, "SELECT ?x { ?x :r [] }").rows).toEqual([":a", ":c"]);
  });
});

describe("the UCQ", () => {
  const name = (local) => `<${EX}${local}>`;
  const rewrite = async (turtle, query) => {
    const { knowledge } = await databaseOf(turtle, "repair");
    return runToEnd(knowledge.inference.ontology.queryRewriter.rewrite(query));
  };

  it("is that of the paper's Example 1, without the member that the materialised facts make redundant", async () => {
    const query = [edgeAtom(name("takes"), "?0", "_:1"), classAtom(name("Course"), "_:1")];
    const turtle = `:PhDSt rdfs:subClassOf :GradSt . :GradSt rdfs:subClassOf ${some(":takes", ":Course")} .
      ${some(":takes", ":Course")} rdfs:subClassOf :Student . :Student rdfs:subClassOf :Person .`;
    const { components, shortfalls } = await rewrite(turtle, query);
    expect(components.map(({ ucq }) => ucq.members)).toEqual([[query, [classAtom(name("GradSt"), "?0")]]]);
    expect(shortfalls).toEqual([]);
  });

  it("ends as incomplete where it would have exponentially many members", async () => {
    const turtle = range(24).map((n) => `:A${n} rdfs:subClassOf ${some(`:r${n}`, ":B")} .`);
    const star = range(24).map((n) => edgeAtom(name(`r${n}`), "_:centre", `_:${n}`));
    const { shortfalls } = await rewrite(turtle.join(" "), star);
    expect(shortfalls).toEqual(["rewriting the query ran out of its budget"]);
  });
});
