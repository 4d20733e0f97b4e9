import { describe, expect, test } from "vitest";
import { runToEnd } from "../../../src/support/task.js";
import { evaluate } from "../../../src/sparql/evaluation/evaluate.js";
import { parseQuery } from "../../../src/sparql/syntax.js";
import { range } from "../../../src/support/collections.js";
import { LimitError } from "../../../src/support/errors.js";
import { ask, databaseOf } from "../../support/reasoning.js";
import { PREFIXES } from "../../support/triples.js";

const rowsOf = async (data, query) => ask(await databaseOf(data), query).rows;
const resultsOf = ({ knowledge }, query, options = {}) =>
  runToEnd(evaluate(parseQuery(`${PREFIXES}\n${query}`, { name: "test.rq" }), knowledge, options)).results;
const chain = (length) =>
  range(length)
    .map((at) => `:n${at} :next :n${at + 1} .`)
    .join("\n");

async function triplesOf(data, query) {
  const database = await databaseOf(data, "none");
  const triples = [...resultsOf(database, query).triples].filter(Boolean);
  return triples.map((triple) => triple.map((term) => database.terms.prefixes.abbreviate(term)).join(" ")).sort();
}

describe("scope", () => {
  const DATA = ":a :p :b . :b :q :c . :d :q :e .";
  test.each([
    ["SELECT ?y { :a :p ?y { FILTER(bound(?y)) } }", []],
    ["SELECT ?y ?z { :a :p ?y { BIND(?y AS ?z) } }", [":b -"]],
    ["SELECT ?y ?z { :a :p ?y { SELECT ?z { ?y :q ?z } } }", [":b :c", ":b :e"]],
    ["SELECT ?y { :a :p ?y MINUS { ?s :q ?o } }", [":b"]],
    ["SELECT ?y { :a :p ?y FILTER NOT EXISTS { ?s :q ?o } }", []],
    ["SELECT ?y { :a :p ?y FILTER EXISTS { ?s :q ?o { FILTER(?y = :b) } } }", [":b"]],
    ["SELECT ?y { :a :p ?y { :d :q ?z OPTIONAL { ?y :q ?z } } }", []],
  ])("%s", async (query, rows) => expect(await rowsOf(DATA, query)).toEqual(rows));

  test("a volatile operand of a join is evaluated once", async () => {
    expect(await rowsOf(DATA, "SELECT DISTINCT ?u { ?s ?p ?o { ?a :q ?b BIND(UUID() AS ?u) } }")).toHaveLength(2);
  });

  test("COUNT(DISTINCT *) does not tell solutions apart by their blank nodes", async () => {
    const query = "SELECT (STR(COUNT(DISTINCT *)) AS ?d) (STR(COUNT(*)) AS ?n) { ?s :p [] }";
    expect(await rowsOf(":a :p 1, 2 . :b :p 1 .", query)).toEqual(['"2" "3"']);
  });
});

describe("paths", () => {
  test.each([
    ["SELECT ?x { :absent :p* ?x }", [":absent"]],
    ["SELECT ?x { VALUES ?x { :absent :a } ?x :p? ?x }", [":a"]],
    ["SELECT ?x { :a :p|:q ?x }", [":b", ":b"]],
    ["SELECT ?x { :a (:p|:q)+ ?x }", [":a", ":b"]],
    ["SELECT ?x { [] :p+ ?x ; :q :b }", [":a", ":b"]],
  ])("%s", async (query, rows) => expect(await rowsOf(":a :p :b ; :q :b . :b :p :a .", query)).toEqual(rows));

  test("follow a long chain", async () => {
    expect(await rowsOf(chain(30_000), "ASK { :n0 :next+ :n30000 }")).toEqual(["true"]);
  });

  test("follow inferred edges", async () => {
    expect(await rowsOf(":p rdfs:subPropertyOf :q . :a :p :b . :b :q :c .", "SELECT ?x { :a :q+ ?x }")).toEqual([
      ":b",
      ":c",
    ]);
  });
});

describe("datasets", () => {
  const DATA = ":A rdfs:subClassOf :B . :g { :x a :A } :h { :x a :A . :y a :A }";
  test.each([
    ["SELECT ?s { ?s a :B }", [":x", ":y"]],
    ["SELECT ?g ?c { GRAPH ?g { :x a ?c } }", [":g :A", ":h :A"]],
    ["SELECT ?s FROM :g FROM :h { ?s a ?c }", [":x", ":y"]],
    ["SELECT ?g FROM NAMED :h FROM NAMED :absent { GRAPH ?g {} }", [":h"]],
    ["SELECT ?g FROM :g { GRAPH ?g {} }", []],
  ])("%s", async (query, rows) => expect(await rowsOf(DATA, query)).toEqual(rows));

  test("the merge of many graphs has each triple once", async () => {
    const graphs = range(8).map((at) => `:g${at} { :s :p :shared, :o${at} }`);
    const from = range(6).map((at) => `FROM :g${at + 1}`);
    const rows = await rowsOf(graphs.join("\n"), `SELECT ?o ${from.join(" ")} { :s ?p ?o }`);
    expect(rows).toEqual([":o1", ":o2", ":o3", ":o4", ":o5", ":o6", ":shared"]);
  });
});

describe("ORDER BY", () => {
  const numbers = range(5000).map((at) => (at * 37) % 5000);
  test.each([
    ["?n", "", range(5000)],
    ["?n", "LIMIT 3", [0, 1, 2]],
    ["DESC(?n)", "OFFSET 2 LIMIT 2", [4997, 4996]],
    ["(?n < 4998) (-?n)", "LIMIT 3", [4999, 4998, 4997]],
  ])("%s %s", async (conditions, slice, expected) => {
    const database = await databaseOf(`:s :p ${numbers.join(", ")} .`, "none");
    const { rows } = resultsOf(database, `SELECT ?n { :s :p ?n } ORDER BY ${conditions} ${slice}`);
    expect([...rows].filter(Boolean).map(([term]) => parseInt(term.slice(1)))).toEqual(expected);
  });
});

describe("graph results", () => {
  test("CONSTRUCT leaves out repeats, and triples that are illegal or incomplete", async () => {
    const query = "CONSTRUCT { ?s a :T . ?o :r ?s . ?s ?o ?s . ?s :r ?unbound } { ?s :p ?o }";
    expect(await triplesOf(':a :p "x", "y" .', query)).toEqual([":a rdf:type :T"]);
  });

  test("CONSTRUCT makes new blank nodes for each solution", async () => {
    const triples = await triplesOf(":a :p 1, 2 .", "CONSTRUCT { _:n :of ?s . _:n :of :a } { ?s :p ?o }");
    expect(triples).toEqual([expect.stringMatching(/^_:\S+ :of :a$/), expect.stringMatching(/^_:\S+ :of :a$/)]);
    expect(triples[0]).not.toBe(triples[1]);
  });

  test("DESCRIBE follows blank nodes and reifications, and no IRI", async () => {
    const data = `:a :p :b, _:x . _:x :q _:x . :b :p :c . :r rdf:subject :a ; rdf:predicate :p ; rdf:object :b .`;
    const triples = await triplesOf(data, "DESCRIBE ?s { ?s :p :b }");
    expect(triples.map((triple) => triple.replace(/_:\S+/g, "_"))).toEqual([
      ...[":a :p :b", ":a :p _", ":r rdf:object :b", ":r rdf:predicate :p", ":r rdf:subject :a", "_ :q _"],
    ]);
  });
});

describe("completeness", () => {
  const DISJUNCTIVE = ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :x a :A . :g { :x :p :y }";
  test.each([
    ["SELECT * { ?s a :A MINUS { ?s a :B } }", ["MINUS"]],
    ["SELECT * { ?s a :A FILTER NOT EXISTS { ?s a :B } }", ["NOT EXISTS"]],
    ["SELECT * { ?s a :A OPTIONAL { ?s a ?c } }", ["OPTIONAL"]],
    ["SELECT (COUNT(*) AS ?n) { ?s a :B }", ["an aggregate"]],
    ["SELECT * { ?s a :B } ORDER BY ?s LIMIT 1", ["ORDER BY with LIMIT"]],
    ["SELECT * { ?s a :A FILTER EXISTS { ?s a :B } } ORDER BY ?s", undefined],
    ["SELECT * { ?s a :A MINUS { GRAPH ?g { ?s :p ?o } } }", undefined],
  ])("%s", async (query, constructs) => {
    const { gaps } = ask(await databaseOf(DISJUNCTIVE, "rl"), query);
    expect(gaps.find(({ reason }) => reason.includes("may be wrong"))?.items).toEqual(constructs);
  });

  test("negation over complete patterns is complete", async () => {
    const database = await databaseOf(":A rdfs:subClassOf :B . :x a :A . :y a :B .");
    expect(ask(database, "SELECT * { ?s a :B MINUS { ?s a :A } }")).toMatchObject({ rows: [":y"], complete: true });
  });
});

describe("runaway queries", () => {
  const PRODUCT = "?a :next ?b . ?c :next ?d . ?e :next ?f . ?g :next ?h";
  const tables = ["?a", "?b", "?c", "?d"].map((name) => `VALUES ${name} { ${range(1000).join(" ")} }`).join(" ");

  test.each([
    ["a product", `SELECT * { ${PRODUCT} FILTER(?a = ?c && ?c = ?e && STR(?g) = CONCAT(STR(?a), STR(?e))) }`],
    ["tables", `SELECT * { ${tables} FILTER(?a + ?b + ?c + ?d < 0) }`],
    ["a count", `SELECT (COUNT(*) AS ?n) { ${PRODUCT} }`],
    ["an offset", `SELECT * { ${PRODUCT} } OFFSET 100000000000`],
    ["a sort", `SELECT * { ${PRODUCT} } ORDER BY ?h LIMIT 1`],
    ["paths", "SELECT * { ?a :next* ?b . ?c :next* ?d FILTER(STR(?b) = STRLEN(STR(?d))) }"],
  ])("%s pauses", async (_, query) => {
    const [first, second, third] = resultsOf(await databaseOf(chain(1000), "none"), query).rows;
    expect([first, second, third]).toEqual([undefined, undefined, undefined]);
  });

  test("LIMIT and ASK stop early", async () => {
    expect(await rowsOf(chain(1000), `SELECT * { ${PRODUCT} } LIMIT 2`)).toHaveLength(2);
    expect(await rowsOf(chain(1000), `ASK { ${tables} }`)).toEqual(["true"]);
  });

  test.each([
    `SELECT DISTINCT * { ${PRODUCT} }`,
    `SELECT * { ${PRODUCT} } ORDER BY ?a`,
    `SELECT ?a { ${PRODUCT} } GROUP BY ?a ?c ?e`,
    `SELECT (GROUP_CONCAT(STR(?a)) AS ?all) { ${PRODUCT} }`,
    `SELECT * { ${PRODUCT} BIND(CONCAT(STR(?e), STR(?g)) AS ?both) }`,
    `SELECT * { { SELECT * { ${PRODUCT} } OFFSET 1 } ?a :next ?z }`,
    `CONSTRUCT { ?c ?e ?g } { ${PRODUCT} }`,
  ])("%s meets the memory limit", async (query) => {
    const results = resultsOf(await databaseOf(chain(1000), "none"), query, { maxBytes: 200_000 });
    expect(() => [...(results.rows ?? results.triples)]).toThrow(LimitError);
  });
});
