import { describe, expect, test } from "vitest";
import { XSD } from "../../src/rdf/vocabulary.js";
import { parseQuery, readUpdate } from "../../src/sparql/syntax.js";
import { range } from "../../src/support/collections.js";
import { runToEnd } from "../../src/support/task.js";

const options = { name: "q", baseIri: "http://h/a/b/c", prefixes: { "": "e:" } };
const query = (text) => parseQuery(text, options);
const update = (text) => runToEnd(readUpdate(text, options)).operations;
const pattern = (text) => query(`ASK { ${text} }`).operation;
const repeated = (count, piece, separator = " ") => range(count).map(piece).join(separator);

describe("terms", () => {
  test.each([
    ["+5", `"+5"^^${XSD.integer}`],
    ["-1E3", `"-1E3"^^${XSD.double}`],
    ["01.50", `"01.50"^^${XSD.decimal}`],
    ["TRUE", `"true"^^${XSD.boolean}`],
    ["'a' @EN-gb", '"a"@en-gb'],
    ["'''a'\n\"'''^^:t", '"a\'\\n\\""^^<e:t>'],
    [String.raw`"\\u0041\u0041\U0001F600"`, String.raw`"\\u0041A😀"`],
    [String.raw`:a\.b\~%20`, "<e:a.b~%20>"],
    [String.raw`:\u0061`, "<e:a>"],
    [String.raw`$\u0078`, "?x"],
    ["<../d>", "<http://h/a/d>"],
    ["<//other/d>", "<http://other/d>"],
    ["<t:0>", "<t:0>"],
  ])("%s", (written, term) => {
    expect(pattern(`:s :p ${written}`).triples[0][2]).toBe(term);
    expect(update(`INSERT { :s :p ${written} } WHERE {}`)[0].insert[0].triple[2]).toBe(term);
  });

  test("a sign next to a number can be a subtraction", () => {
    const args = [
      { kind: "variable", name: "?x" },
      { kind: "term", term: `"1E0"^^${XSD.double}` },
    ];
    expect(pattern("FILTER(?x -1E0)").condition).toEqual({ kind: "call", name: "-", args });
  });

  test("labels that differ stay apart", () => {
    expect(new Set(pattern("_:a :p _:e_a, [], _:g_0").triples.flat()).size).toBe(5);
  });
});

describe("patterns", () => {
  test("triples on both sides of a filter are one basic graph pattern", () => {
    expect(pattern("_:a :p ?x FILTER(?x) _:a :q ?y").input.triples).toEqual([
      ["_:a", "<e:p>", "?x"],
      ["_:a", "<e:q>", "?y"],
    ]);
  });

  test("sequences and inverses become triples, whose variables * does not select", () => {
    expect(pattern("?x :p/^:q ?y").triples).toEqual([
      ["?x", "<e:p>", "?#1"],
      ["?y", "<e:q>", "?#1"],
    ]);
    expect(query("SELECT * { ?z :p/:q [ :r ?b ], ?a MINUS { ?m ?n ?o } }").variables).toEqual(["?z", "?b", "?a"]);
  });

  test("a blank node joins a path with its neighbours", () => {
    const [bgp, path] = pattern("[] :p* ?x; :q ?y").operands;
    expect([bgp.triples[0][0], path.subject]).toEqual(["_:-1", "_:-1"]);
  });

  test("only the filter of the OPTIONAL's own group is its condition", () => {
    expect(pattern("OPTIONAL { ?a :p ?b FILTER(?x) }").condition).toEqual({ kind: "variable", name: "?x" });
    expect(pattern("OPTIONAL { { ?a :p ?b FILTER(?x) } }").right.kind).toBe("filter");
  });

  test("a branch of one element keeps its scope", () => {
    const { operands } = pattern("{ FILTER(?x) } UNION { OPTIONAL { ?a :p ?b } } UNION { BIND(1 AS ?x) }");
    expect(operands.map(({ kind }) => kind)).toEqual(["filter", "leftJoin", "extend"]);
  });

  test("VALUES without rows keeps its variables", () => {
    expect(query("SELECT * { VALUES (?b ?a) {} }").variables).toEqual(["?b", "?a"]);
  });

  test("an aggregate is computed once, and an expression as a key is bound below the group", () => {
    const { operation } = query("SELECT (SUM(?x) AS ?s) { ?a :p ?x } GROUP BY STR(?a) HAVING (SUM(?x) > 1)");
    expect(operation.input.input.input).toMatchObject({
      input: { kind: "extend", variable: "?#1" },
      keys: ["?#1"],
      aggregates: [{ name: "sum", variable: "?#2" }],
    });
  });

  test("a template may have a blank node's properties alone", () => {
    expect(query("CONSTRUCT { [ :p ?x ] } {}").template).toEqual([["_:-1", "<e:p>", "?x"]]);
  });

  test("the query for a service needs no prologue", () => {
    const service = pattern("SERVICE :e { ?x a :C; :p -1 VALUES ?x { :a UNDEF } }");
    const sent = parseQuery(service.query, { name: "sent" });
    expect(sent.operation.input).toEqual(pattern("?x a :C; :p -1 VALUES ?x { :a UNDEF }"));
  });

  test("each operation of an update may have a prologue", () => {
    const operations = update("CLEAR GRAPH :g; PREFIX : <f:> CLEAR GRAPH :g;");
    expect(operations.map(({ target }) => target)).toEqual(["<e:g>", "<f:g>"]);
  });
});

describe("errors", () => {
  test.each([
    ["ASK {\r\n  ?s no:p ?o }", "q:2:6: unknown prefix 'no:'"],
    ["ASK { ?s constructor:p ?o }", "q:1:10: unknown prefix 'constructor:'"],
    ["ASK { ?s ?p }", "q:1:13: unexpected '}': expected a variable or an RDF term"],
    ["ASK { ?s 1 2 }", "q:1:10: unexpected '1': expected a predicate"],
    ["ASK { ?s ?p 'o }", "q:1:13: this string is not closed"],
    ["ASK { _:a :p 1 { _:a :p 2 } }", "q:1:18: the blank node _:a is used in two basic graph patterns"],
    ["ASK { OPTIONAL { ?s :p ?o } BIND(1 AS ?o) }", "q:1:39: BIND cannot assign ?o"],
    ["SELECT (1 AS ?o) { ?s :p ?o }", "q:1:14: AS cannot assign ?o"],
    ["SELECT ?s (SUM(?o) AS ?n) { ?s :p ?o }", "q:1:8: ?s must be in GROUP BY"],
    ["ASK { FILTER(SUM(?o)) }", "SUM is allowed only in SELECT"],
    ["SELECT (SUM(MAX(?o)) AS ?n) {}", "MAX is allowed only in SELECT"],
    ["ASK { FILTER(REGEX(?o)) }", "REGEX takes 2 or 3 arguments"],
    ["CLEAR ALL", "q:1:1: unexpected 'CLEAR': expected a query"],
  ])("%s", (text, message) => {
    expect(() => query(text)).toThrow(message);
  });

  test.each([
    ["INSERT DATA { :s :p ?o }", "q:1:21: a variable is not allowed in INSERT DATA"],
    ["DELETE DATA { GRAPH :g { :s :p [] } }", "q:1:32: a blank node is not allowed in DELETE DATA"],
    ["INSERT DATA { _:a :p 1 }; INSERT DATA { _:a :p 2 }", "q:1:41: _:a is used in an earlier operation"],
    ["ASK {}", "expected an update operation"],
  ])("%s", (text, message) => {
    expect(() => update(text)).toThrow(message);
  });
});

describe("size", () => {
  test("long chains are flat", () => {
    expect(pattern(`FILTER(${repeated(5_000, () => "?x", "||")})`).condition.args).toHaveLength(5_000);
    expect(pattern(repeated(1_000, () => "{ ?s ?p ?o }", "UNION")).operands).toHaveLength(1_000);
    expect(pattern(repeated(1_000, () => "{ ?s ?p ?o }")).operands).toHaveLength(1_000);
  });

  test("data blocks are not bound by the limit on tokens", () => {
    expect(update(`INSERT DATA { :s :p ${repeated(150_000, String, ",")} }`)[0].quads).toHaveLength(150_000);
    expect(pattern(`VALUES ?x { ${repeated(150_000, String)} }`).rows).toHaveLength(150_000);
  }, 60_000);

  test.each([
    ["brackets", "{".repeat(100_000), "nested more than 128 deep"],
    ["a sum", `FILTER(${repeated(10_000, () => "?x", "+")})`, "chained more than 500 deep"],
    ["a selected sum", `SELECT (${repeated(20_000, () => "?x", "+")} AS ?y) {}`, "chained more than 500 deep"],
    ["OPTIONAL", "OPTIONAL {} ".repeat(600), "chained more than 500 deep"],
    ["tokens", "?s ?p ?o . ".repeat(30_000), "more than 50,000 tokens"],
  ])("too much of %s is an error", (_, text, message) => {
    expect(() => pattern(text)).toThrow(message);
  });
});
