import { describe, expect, onTestFinished, test } from "vitest";
import { reasonInStore } from "../../../src/engine/outside/reason-in-store.js";
import { openSqliteStore } from "../../../src/store/outside/sql/sqlite-store.js";
import { range } from "../../../src/support/collections.js";
import { ADULT, builtIn, CASES, CLASHES, hasValue, rule, some, value } from "./cases.js";
import { inferredIn, inMemory, inOxigraph, inSqlite, loading, outcomeIn, ownOxigraph } from "./stores.js";

describe.for([
  ["SQLite", inSqlite],
  ["Oxigraph", inOxigraph],
])("in %s", ([, inStore]) => {
  test.for(Object.entries(CASES))("%s", async ([, [turtle, expected]]) => {
    const { facts, gaps, clashes } = await inStore(turtle);
    expect({ gaps, clashes }).toEqual({ gaps: [], clashes: [] });
    expect(facts).toEqual(expected);
  });

  test.for(Object.entries(CLASHES))("a clash is about what it is in memory: %s", async ([, turtle]) => {
    const summary = ({ clashes }) => clashes.map(({ individuals, axioms }) => [individuals.toSorted(), axioms.length]);
    const found = summary(await inStore(turtle));
    expect(found[0][0]).toContainEqual(expect.stringMatching(/(:|\/)a>?$/));
    if (inStore === inSqlite) expect(found).toEqual(summary(await inMemory(turtle)));
  });

  test("only the abstraction shows a clash", async () => {
    const turtle = `:A rdfs:subClassOf ${some(":p", ":B")} , [ owl:onProperty :p ; owl:allValuesFrom :C ] .
      :B owl:disjointWith :C . :a a :A ; :p :b .`;
    const [clash] = (await inStore(turtle, { reasoning: "abstraction" })).clashes;
    expect([clash.individuals.length, clash.facts.length, clash.axioms.length]).toEqual([1, 1, 3]);
  });
});

test("a key compares values", async () => {
  const { facts } = await inSqlite(`:P owl:hasKey ( :id ) . :a a :P ; :id 1 . :b a :P ; :id 1.0 . :c a :P ; :id 1e0 .`);
  expect(facts.filter((fact) => fact.includes("sameAs"))).toEqual([":a owl:sameAs :b", ":b owl:sameAs :a"]);
});

describe("gaps", () => {
  const reasonsOf = ({ gaps }) => gaps.map(({ kind, reason }) => `${kind}: ${reason}`);

  test("a rule that computes without end", async () => {
    const turtle = `${rule([value(":n", ":x", ":v"), builtIn("add", ":w :v 1")], value(":n", ":x", ":w"))} :a :n 0 .`;
    const outcome = await inSqlite(turtle, { budget: 0 });
    expect(reasonsOf(outcome)).toEqual([expect.stringMatching(/^budget: rules computed more values/)]);
    expect(outcome.facts).toContain(':a :n "30"^^xsd:integer');
  });

  test("an ill-typed value", async () => {
    const outcome = await inSqlite(`${some(":age", ADULT)} rdfs:subClassOf :Adult . :a :age "old"^^xsd:integer .`);
    expect(outcome.gaps).toMatchObject([{ kind: "undecided", items: ['"old"^^xsd:integer'] }]);
  });

  test("a disjunction", async () => {
    const outcome = await inSqlite(`:A rdfs:subClassOf [ owl:unionOf ( :B :C ) ] , :D . :a a :A .`);
    expect(outcome.facts).toEqual([":a rdf:type :D"]);
    expect(outcome.gaps.map(({ kind }) => kind)).toEqual(["uncovered-axiom", "store"]);
  });

  test("a fact between two literals", async () => {
    const outcome = await inSqlite(`:p a owl:SymmetricProperty , owl:TransitiveProperty . :a :p "text" .`);
    expect(outcome.facts).toEqual([":a :p :a"]);
    expect(reasonsOf(outcome)).toEqual([expect.stringMatching(/^store: .* between literals/)]);
  });

  test("an axiom about a blank node, unless the store can name it", async () => {
    const turtle = `[] a ${hasValue(":p", ":b")} . :p rdfs:range :R .`;
    expect(await inSqlite(turtle)).toMatchObject({ facts: [":b rdf:type :R", "_ :p :b"], gaps: [] });
    expect(await inOxigraph(turtle)).toMatchObject({ facts: [":b rdf:type :R"], gaps: [{ kind: "store" }] });
  });

  test("blank individuals that share a property with a blank header", async () => {
    const outcome = await inOxigraph(`owl:Thing rdfs:subClassOf :T . [] a owl:Ontology ; :title "O" . [] :title "x" .`);
    expect(outcome).toMatchObject({ facts: [], gaps: [{ kind: "store" }] });
  });

  test("a store that rounds the numbers that it gives", async () => {
    const store = ownOxigraph(`${some(":age", ADULT)} rdfs:subClassOf :Adult . :a :age 17 . :b :age 18 .
      ${hasValue(":n", 1)} rdfs:subClassOf :One . :a :n 1 .`);
    const rounded = (row) => row.map((term) => term.replace('"17"', '"20"'));
    const rounding = watched(store, (run) => {
      const select = run.select.bind(run);
      run.select = async function* (selection) {
        for await (const rows of select(selection)) yield rows.map(rounded);
      };
    });
    const outcome = await outcomeIn(rounding, {});
    expect(outcome.facts).toEqual([":a rdf:type :One"]);
    expect(outcome.gaps).toMatchObject([{ kind: "store", items: [expect.stringContaining("Adult")] }]);
  });
});

test("without reasoning, a user's store is only read", async () => {
  let runs = 0;
  const store = watched(ownOxigraph(":A rdfs:subClassOf :B . :a a :A ."), () => runs++);
  expect(await reasonInStore(store, { reasoning: "none" })).toMatchObject({ tripleCount: 2, gaps: [] });
  expect(runs).toBe(0);
  expect(await inferredIn(await reasonInStore(store))).toEqual([":a rdf:type :B"]);
  expect([(await reasonInStore(store, { reasoning: "none" })).part, runs]).toEqual(["asserted", 1]);
});

/** The store, with a look at each run before it starts. */
function watched(store, onRun) {
  const run = store.run.bind(store);
  store.run = (work, signal) => run((inner) => (onRun(inner), work(inner)), signal);
  return store;
}

async function newStore(onRun = () => {}) {
  const store = await openSqliteStore(":memory:");
  onTestFinished(() => store.close());
  return watched(store, onRun);
}

test("a chain with an inverse is closed in few rounds", async () => {
  let rounds = 0;
  const store = await newStore((run) => {
    const advance = run.advance.bind(run);
    run.advance = () => (rounds++, advance());
  });
  const links = range(100).map((number) => `:n${number} :p :n${number + 1} .`);
  const load = loading(`:p a owl:TransitiveProperty ; owl:inverseOf :q . ${links.join("\n")}`);
  expect(await inferredIn(await reasonInStore(store, { load }))).toHaveLength(2 * 5050 - 100);
  expect(rounds).toBeLessThan(16);
});

test("the ontology's lists are found among many in the data", async () => {
  const store = await newStore((run) => {
    const counts = run.counts.bind(run);
    const inflated = (entry) => (entry.predicate.endsWith("#first>") ? { ...entry, count: 1e6 } : entry);
    run.counts = async (part) => (await counts(part)).map(inflated);
  });
  const load = loading(
    `[ owl:unionOf ( :A :B :C ) ] rdfs:subClassOf :D . :a a :C ; :list ( ${range(50).join(" ")} ) .`,
  );
  const knowledge = await reasonInStore(store, { load });
  expect(await inferredIn(knowledge)).toEqual([":a rdf:type :D"]);
  expect(knowledge.schema.tripleCount).toBeLessThan(20);
});

describe("a stored run", () => {
  const TURTLE = `:A rdfs:subClassOf ${some(":p", ":B")} . :p rdfs:domain :D . :D owl:disjointWith :E . :a a :A .
    ${some(":age", ADULT)} rdfs:subClassOf :Adult . :a :age "old"^^xsd:integer .`;

  async function loaded(reasoning) {
    const seen = { runs: 0 };
    const store = await newStore(() => seen.runs++);
    return { store, seen, first: await reasonInStore(store, { reasoning, load: loading(TURTLE) }) };
  }

  test("is used again, with its mode, prefixes, counts and gaps", async () => {
    const { store, seen, first } = await loaded("repair");
    const again = await reasonInStore(store);
    expect([seen.runs, again.ontology.method, again.gaps]).toEqual([1, "repair", first.gaps]);
    expect(again.gaps).toHaveLength(1);
    expect(again.terms.prefixes.entries()).toEqual(first.terms.prefixes.entries());
    expect(new Set(again.counts)).toEqual(new Set(first.counts));
  });

  test("is replaced under another mode, and after a load", async () => {
    const { store } = await loaded("none");
    expect(await inferredIn(await reasonInStore(store, { reasoning: "auto" }))).toEqual([":a rdf:type :D"]);
    const load = loading(":b a :A .");
    expect(await inferredIn(await reasonInStore(store, { reasoning: "auto", load }))).toHaveLength(2);
  });

  test("is left alone by a reader that wants no reasoning", async () => {
    const { store, seen } = await loaded("auto");
    expect(await reasonInStore(store, { reasoning: "none" })).toMatchObject({ part: "asserted" });
    expect([await inferredIn(await reasonInStore(store)), seen.runs]).toEqual([[":a rdf:type :D"], 1]);
  });

  test("is not trusted if its note is of another version", async () => {
    const { store, seen } = await loaded("auto");
    await store.run(async () => '{"version":0}');
    expect(await inferredIn(await reasonInStore(store))).toEqual([":a rdf:type :D"]);
    expect(seen.runs).toBe(3);
  });

  test("outlives an inconsistent load", async () => {
    const { store, seen } = await loaded("auto");
    expect((await reasonInStore(store, { load: loading(":a a :E .") })).clashes).toEqual([
      { individuals: [":a"], facts: [":a rdf:type :D", ":a rdf:type :E"], axioms: ["DisjointClasses(:D :E)"] },
    ]);
    const again = await reasonInStore(store);
    expect([seen.runs, again.clashes, await inferredIn(again)]).toEqual([2, [], [":a rdf:type :D"]]);
  });
});
