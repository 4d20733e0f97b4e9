import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { InconsistencyError, KnowledgeBase } from "../../../src/app/index.js";
import { knowledgeBases, patterns } from "../../support/random-knowledge-base.js";
import { PREFIXES } from "../../support/triples.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";

/** Runs each query in Scops, and its rewriting in Oxigraph over the materialised facts. */
async function bothOn(turtle) {
  const kb = await KnowledgeBase.open({ reasoning: "repair" });
  await kb.loadText(`${PREFIXES}\n${turtle}`, { syntax: "turtle" });
  const store = new Store();
  store.load(await (await kb.export()).toText("ntriples"), { format: "application/n-triples" });
  const show = (entries) =>
    entries
      .map(([name, term]) => `${name}=${term.value.replace(/.*[/#]/, "")}`)
      .sort()
      .join(" ");
  return async (query) => {
    const { sparql, completeness } = await kb.rewrite(query);
    const ours = (await (await kb.select(query)).toArray()).map((row) => show(Object.entries(row))).sort();
    const theirs = store
      .query(sparql)
      .map((row) => show([...row]))
      .sort();
    return { ours, theirs, sparql, ...completeness };
  };
}

test.each(["el", "horn"])(
  "Oxigraph gives Scops's rows for the rewriting, on %s",
  { timeout: 120_000 },
  async (logic) => {
    let rewritten = 0;
    const queries = fc.array(patterns(), { minLength: 10, maxLength: 10 });
    const agrees = fc.asyncProperty(knowledgeBases(logic), queries, async (axioms, asked) => {
      const turtle = turtleOf(axioms);
      const both = await bothOn(turtle).catch((error) => {
        if (!(error instanceof InconsistencyError)) throw error;
      });
      for (const triples of both === undefined ? [] : asked) {
        const query = `SELECT * { ${triples.map((triple) => triple.join(" ")).join(" . ")} }`;
        const { ours, theirs, sparql, complete } = await both(query);
        const context = `${turtle}\n${query}\n${sparql}`;
        // Oxigraph keeps one spelling of a number, so a pattern with a literal may have fewer matches.
        if (complete && !query.includes('"')) expect(theirs, context).toEqual(ours);
        else if (complete) expect(new Set(theirs), context).toEqual(new Set(ours));
        else expect(ours, context).toEqual(expect.arrayContaining(theirs));
        if (complete && sparql.includes("UNION")) rewritten++;
      }
    });
    await fc.assert(agrees, { seed: 1, numRuns: 60, unbiased: true, endOnFailure: true });
    expect(rewritten).toBeGreaterThan(5);
  },
);

const some = (role, filler) => `[ a owl:Restriction ; owl:onProperty ${role} ; owl:someValuesFrom ${filler} ]`;
const PARENTS = `:A rdfs:subClassOf ${some(":r", ":B")} . :a a :A, :C . :b a :C ; :r :c, :d . :c a :B . :d a :B . :e a :C .`;

test.each([
  ["SELECT ?x { ?x :r [ a :B ] }", ["x=a", "x=b", "x=b"]],
  ["SELECT ?x { ?x a :C FILTER NOT EXISTS { ?x :r [] } }", ["x=e"]],
  ["SELECT ?x { ?x a :C MINUS { ?x :r [] } }", ["x=e"]],
  ["SELECT ?x ?y { ?x a :A OPTIONAL { ?x :r _:z . ?y :r _:z } }", ["x=a y=a"]],
  ["SELECT ?n { { SELECT (COUNT(*) AS ?n) { ?x :r [] } } }", ["n=3"]],
  ["SELECT ?x { GRAPH ?g { ?x :r [] } }", []],
])("rewrites within %s", async (query, rows) => {
  expect(await (await bothOn(PARENTS))(query)).toMatchObject({ ours: rows, theirs: rows, complete: true });
});

test("a fork honours owl:sameAs", async () => {
  const both = await bothOn(`${PARENTS} :a owl:sameAs :f .`);
  expect((await both("SELECT ?y { :a :r _:z . ?y :r _:z }")).theirs).toEqual(["y=a", "y=f"]);
});

test("unfolds a helper class for a transitive role", async () => {
  const both = await bothOn(`:t a owl:TransitiveProperty . :D rdfs:subClassOf ${some(":t", ":E")} .
    ${some(":t", ":E")} rdfs:subClassOf ${some(":r", ":B")} . :a :t :b . :b a :D . :c :t :d .`);
  const rows = ["x=a", "x=b"];
  expect(await both("SELECT ?x { ?x :r [ a :B ] }")).toMatchObject({ ours: rows, theirs: rows, complete: true });
});

test.each(["SELECT * { ?x rdfs:subClassOf :A }", "SELECT * { ?x :r+ [] }"])(
  "says that %s is incomplete",
  async (query) => {
    expect((await (await bothOn(PARENTS))(query)).complete).toBe(false);
  },
);
