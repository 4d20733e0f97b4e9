import { describe, expect, onTestFinished, test } from "vitest";
import { reasonInStore } from "../../../src/engine/outside/reason-in-store.js";
import { openSqliteStore } from "../../../src/store/outside/sql/sqlite-store.js";
import { range } from "../../../src/support/collections.js";
import { inferredIn, inMemory, inOxigraph, inSqlite, loading, ownOxigraph } from "./stores.js";

const some = (property, filler) => `[ owl:onProperty ${property} ; owl:someValuesFrom ${filler} ]`;
const hasValue = (property, value) => `[ owl:onProperty ${property} ; owl:hasValue ${value} ]`;
const ADULT = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 18 ] ) ]";

const isA = (name, argument) => `[ a swrl:ClassAtom ; swrl:classPredicate ${name} ; swrl:argument1 ${argument} ]`;
const value = (property, subject, object) =>
  `[ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate ${property} ; swrl:argument1 ${subject} ; swrl:argument2 ${object} ]`;
const builtIn = (name, args) =>
  `[ a swrl:BuiltinAtom ; swrl:builtin <http://www.w3.org/2003/11/swrlb#${name}> ; swrl:arguments ( ${args} ) ]`;
const rule = (body, head) => `:x a swrl:Variable . :y a swrl:Variable . :v a swrl:Variable . :w a swrl:Variable .
  :z a swrl:Variable . [] a swrl:Imp ; swrl:body ( ${body.join(" ")} ) ; swrl:head ( ${head} ) .`;

const MANY = range(70).map((number) => `:C${number}`);

const CASES = {
  "a key of several properties, by value": [
    `:P owl:hasKey ( :name :born :in ) . :a a :P ; :name "A" ; :born 1 ; :in :x .
     :b a :P ; :name "A" ; :born 1.0 ; :in :x . :c a :P ; :name "A" ; :born 2 ; :in :x .`,
    (facts) =>
      expect(facts.filter((fact) => fact.includes("sameAs"))).toEqual([":a owl:sameAs :b", ":b owl:sameAs :a"]),
  ],
  "an inverse-functional data property": [
    `:id a owl:InverseFunctionalProperty . :a :id "k" . :b :id "k" . :c :id "l" .`,
    [":a owl:sameAs :b", ":b owl:sameAs :a"],
  ],
  "a data range, for blank nodes too": [
    `${some(":age", ADULT)} rdfs:subClassOf :Adult . :a :age 17 . :b :age 18 . [] :age 40 .`,
    [":b rdf:type :Adult", "_ rdf:type :Adult"],
  ],
  "a value in another spelling": [
    `${hasValue(":n", 1)} rdfs:subClassOf :One . :a :n "1.0"^^xsd:decimal . :b :n 2 . :c :n "1" .`,
    [":a rdf:type :One"],
  ],
  "a rule that computes and then tests": [
    `${rule([value(":n", ":x", ":v"), builtIn("greaterThan", ":w 5"), builtIn("multiply", ":w :v 2")], value(":m", ":x", ":w"))}
     :a :n 2 . :b :n 3 .`,
    [':b :m "6"^^xsd:integer'],
  ],
  "a rule that joins by value": [
    `${rule([value(":n", ":x", ":v"), value(":m", ":y", ":v")], isA(":Hit", ":x"))} :a :n 2.0 . :b :n 3 . :c :m 2 .`,
    [":a rdf:type :Hit"],
  ],
  "equality, which leaves axioms and predicates alone": [
    `:A owl:sameAs :B ; rdfs:subClassOf :C ; a owl:Class , :Kind . :p owl:sameAs :q , "text" . :a :p :A .`,
    [":B owl:sameAs :A", ":B rdf:type :Kind", ":a :p :B", ":q owl:sameAs :p"],
  ],
  "a literal as the subject of an inverse": [
    `:p owl:inverseOf :q . :q rdfs:range :C ; rdfs:subPropertyOf [ owl:inverseOf :r ] . :a :p "text" .`,
    [':a :r "text"', ":a rdf:type :C"],
  ],
  "the ontology's own triples, which are no facts": [
    `owl:Class rdfs:subClassOf :Meta . :A a owl:Class ; rdfs:subClassOf :B . :a a :A .`,
    [":a rdf:type :B"],
  ],
  "all individuals, and no header or class": [
    `owl:Thing rdfs:subClassOf :T . [] a owl:Ontology ; :title "O" . :A a owl:Class ; :title "A" . :a :title "a" ; :p [] .`,
    [":a rdf:type :T", "_ rdf:type :T"],
  ],
  "a property that only its values type": [
    `:p a owl:FunctionalProperty . :q a owl:FunctionalProperty . :a :p :b , :c ; :q 1 , 1.0 .`,
    [":b owl:sameAs :c", ":c owl:sameAs :b"],
  ],
  "a class expression in an assertion": [`:a a ${hasValue(":p", ":b")} .`, [":a :p :b"]],
  "a reified assertion": [
    `:a :p :b . :p rdfs:domain :D .
     [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ; owl:annotatedTarget :b ; :source "s" .`,
    [":a rdf:type :D"],
  ],
  "a long intersection": [
    `[ owl:intersectionOf ( ${MANY.join(" ")} ) ] rdfs:subClassOf :All . :a a ${MANY} . :b a ${MANY.slice(1)} .`,
    [":a rdf:type :All"],
  ],
  "an entailed nominal": [
    `:f a owl:InverseFunctionalProperty . :A rdfs:subClassOf ${some(":f", some(":f", "[ owl:oneOf ( :o ) ]"))} .
     :a a :A . :b a :A .`,
    [":a owl:sameAs :b", ":b owl:sameAs :a"],
  ],
};

const CLASHES = {
  "disjoint classes": `:A owl:disjointWith :B . :a a :A , :B .`,
  "two values of a functional property": `:n a owl:FunctionalProperty . :a :n 1 , 2 .`,
  "a value outside the range": `:age rdfs:range ${ADULT} . :a :age 17 . :b :age 18 .`,
  "a negative assertion": `:a :n 1.0 .
    [] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :n ; owl:targetValue 1 .`,
  "different individuals": `[] a owl:AllDifferent ; owl:members ( :a :b :c ) . :a owl:sameAs :c .`,
  "an unnamed individual": `:A rdfs:subClassOf ${some(":p", ":B")} . :B rdfs:subClassOf ${some(":p", ":C")} .
    :C rdfs:subClassOf :D , :E . :D owl:disjointWith :E . :a a :A .`,
};

describe.for([
  ["SQLite", inSqlite],
  ["Oxigraph", inOxigraph],
])("in %s", ([, inStore]) => {
  test.for(Object.entries(CASES))("%s", async ([, [turtle, expected]]) => {
    const { facts, gaps, clashes } = await inStore(turtle);
    expect({ gaps, clashes }).toEqual({ gaps: [], clashes: [] });
    if (typeof expected === "function") expected(facts);
    else expect(facts).toEqual(expected);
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
    const store = ownOxigraph(`${hasValue(":n", 1.25)} rdfs:subClassOf :One . :a :n 1.25 .`);
    const rounding = watched(store, (run) => {
      const select = run.select.bind(run);
      run.select = async function* (selection) {
        for await (const rows of select(selection))
          yield rows.map((row) => row.map((term) => term.replace("1.25", "1.3")));
      };
    });
    expect(reasonsOf(await reasonInStore(rounding))).toEqual([expect.stringMatching(/^store: rules compare literals/)]);
  });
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
    const { store } = await loaded("auto");
    expect(await inferredIn(await reasonInStore(store, { reasoning: "none" }))).toEqual([]);
    expect(await inferredIn(await reasonInStore(store, { reasoning: "auto" }))).toEqual([":a rdf:type :D"]);
    expect(await inferredIn(await reasonInStore(store, { load: loading(":b a :A .") }))).toHaveLength(2);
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
