/** What every store must do. The expected values follow from the semantics, and hold in memory too. */
import { describe, expect, test } from "vitest";
import { InconsistencyError, LimitError } from "../../src/app/index.js";
import { range } from "../../src/support/collections.js";
import { EX, PREFIXES } from "../support/triples.js";
import type { Subject } from "./subjects.js";

const some = (property: string, filler: string) =>
  `[ a owl:Restriction ; owl:onProperty ${property} ; owl:someValuesFrom ${filler} ]`;

const STAFF = `
  :worksFor a owl:ObjectProperty ; rdfs:subPropertyOf :memberOf ; rdfs:domain :Employee .
  :memberOf a owl:ObjectProperty .
  :partOf a owl:ObjectProperty, owl:TransitiveProperty .
  :knows a owl:ObjectProperty .
  :name a owl:DatatypeProperty .
  :Employee rdfs:subClassOf :Person .
  :Assistant rdfs:subClassOf ${some(":worksFor", ":Group")} .
  :Group rdfs:subClassOf ${some(":partOf", ":Department")} .
  :ann :worksFor :lab, :shop ; :name "Ann" ; :knows :bob .
  :bob a :Assistant ; :knows :cy .
  :cy a :Assistant ; :worksFor :lab ; :name "Cy"@en .
  :lab a :Group ; :partOf :physics .
  :physics :partOf :science .`;

const EQUALS = `
  :mother a owl:ObjectProperty, owl:FunctionalProperty .
  :likes a owl:ObjectProperty .
  :Child rdfs:subClassOf ${some(":likes", ":Toy")} .
  :kid a :Child ; :mother :mary, :maria .
  :mary a :Nurse .
  :twin owl:sameAs :kid .`;

const NOMINAL = `
  :owns a owl:ObjectProperty, owl:FunctionalProperty .
  :madeBy a owl:ObjectProperty .
  :Driver rdfs:subClassOf ${some(":owns", ":Car")} .
  :Car rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :madeBy ; owl:hasValue :acme ] .
  :ann a :Driver .`;

const VALUES = `
  :a :size 1 ; :label "say \\"x\\" \\\\ } ' ;" . :b :size 1.0 . :c :size 2 . :d :size "1" .
  :e :weight 1 . :f :weight 3 . :g :count 3 . :h :on true . :i :day "2020-02-03"^^xsd:date .`;

const GRAPHS = `
  :A rdfs:subClassOf :B . :x a :A .
  :g1 { :y a :A ; :p :z . :z :p :w } :g2 { :y :p :z . :u :p :y }`;

const CHAIN = range(300)
  .map((at) => `:n${at} :next :n${at + 1} ; :rank ${at} .`)
  .join("\n");

/** Rows as sorted text, with local names, lexical forms, `_` for a blank node and `-` for no value. */
export async function rowsOf(kb, query: string) {
  const result = await kb.select(`${PREFIXES} ${query}`);
  const rows = (await result.toArray()).map((row) => result.variables.map((name) => brief(row[name])).join(" "));
  expect(result.completeness.gaps, query).toEqual([]);
  return rows.sort();
}

export async function quadsOf(result) {
  const quads = await (await result).toArray();
  return quads
    .map(({ subject, predicate, object, graph }) => [subject, predicate, object, graph].map(brief).join(" ").trim())
    .sort();
}

function brief(term) {
  if (term === undefined) return "-";
  if (term.termType === "BlankNode") return "_";
  return term.termType === "NamedNode" ? term.value.replace(/^.*[#/]/, "") : term.value;
}

export function behaviour(subject: Subject) {
  const open = (turtle: string, options?) => subject.open(`${PREFIXES}\n${turtle}`, options);

  /** Each case is a query and its rows, with commas between them. */
  const answers = (name: string, turtle: string, cases: [string, string][], options?) =>
    test(name, async () => {
      const kb = await open(turtle, options);
      for (const [query, rows] of cases) expect.soft((await rowsOf(kb, query)).join(", "), query).toBe(rows);
    });

  describe("patterns", () => {
    answers("match what is entailed", STAFF, [
      ["SELECT ?x { ?x a :Person }", "ann, bob, cy"],
      ["SELECT ?x ?d { ?x :memberOf ?g . ?g :partOf ?d }", "ann physics, ann science, cy physics, cy science"],
      ["SELECT ?x { ?x :memberOf ?g }", "ann, ann, cy"],
      ["SELECT DISTINCT ?x { ?x :memberOf ?g }", "ann, cy"],
      ["SELECT ?x ?y { ?x a :Group . ?y a :Assistant }", "lab bob, lab cy"],
      ["SELECT ?x { ?x a :Group . :ann :knows :bob }", "lab"],
      ["SELECT ?x { ?x a :Group . :ann :knows :cy }", ""],
      ["SELECT ?x { ?x :unheardOf ?y }", ""],
      ["SELECT ?x { ?x :knows ?x }", ""],
    ]);

    for (const reasoning of ["auto", "repair"]) {
      const cases: [string, string][] = [
        ["SELECT ?x { ?x :memberOf [] }", "ann, ann, bob, cy"],
        ["SELECT ?x { ?x :memberOf [ :partOf [ a :Department ] ] }", "ann, bob, cy"],
        ["SELECT ?y { :bob :memberOf _:g . ?y :worksFor _:g }", "bob"],
        ["SELECT ?x ?n { ?x :worksFor [ a :Group ] OPTIONAL { ?x :name ?n } }", "ann Ann, bob -, cy Cy"],
        ["SELECT ?x { ?x :partOf _:a . _:a a :Department . [] :worksFor ?x }", "lab"],
        ["SELECT (COUNT(*) AS ?n) { [] a :Department }", "1"],
        ["SELECT ?x { ?x a :Department }", ""],
      ];
      answers(`give one row for an unnamed witness, under ${reasoning}`, STAFF, cases, { reasoning });
    }

    answers("follow an unnamed individual to a nominal", NOMINAL, [
      ["SELECT ?x { ?x :owns [ :madeBy :acme ] }", "ann"],
      ["SELECT ?y { [] :madeBy ?y }", "acme"],
    ]);

    answers("show no hidden term and no tautology", STAFF, [
      ["SELECT ?c { :bob a ?c }", "Assistant, Employee, Person"],
      ["SELECT ?p ?o { :bob ?p ?o }", "knows cy, type Assistant, type Employee, type Person"],
      ["SELECT ?s ?p { ?s ?p :science }", "lab partOf, physics partOf"],
      ["SELECT ?x { ?x a :Group }", "lab"],
      ["SELECT ?x { ?x a owl:Thing }", "ann, bob, cy, lab, physics, science, shop"],
      ["SELECT ?x { :ann :knows ?x . ?x a owl:Thing }", "bob"],
    ]);

    answers("see the hierarchies", STAFF, [
      ["SELECT ?c { :Assistant rdfs:subClassOf ?c FILTER isIRI(?c) }", "Assistant, Employee, Person, Thing"],
      ["SELECT ?c { ?c rdfs:subClassOf :Employee . :cy a ?c }", "Assistant, Employee"],
      ["SELECT ?p { ?p rdfs:subPropertyOf :memberOf }", "memberOf, worksFor"],
      ["SELECT ?p { ?p a owl:DatatypeProperty }", "name"],
    ]);

    answers("give every name of an individual", EQUALS, [
      ["SELECT ?x { ?x a :Nurse }", "maria, mary"],
      ["SELECT ?x ?m { ?x :mother ?m }", "kid maria, kid mary, twin maria, twin mary"],
      ["SELECT ?x { :mary owl:sameAs ?x }", "maria, mary"],
      ["SELECT (COUNT(*) AS ?n) { ?x owl:sameAs ?y }", "8"],
      ["SELECT ?p ?o { :maria ?p ?o }", "sameAs mary, type Nurse"],
      ["SELECT ?y { :kid :likes _:t . ?y :likes _:t }", "kid, twin"],
    ]);

    answers("compare literals by value", VALUES, [
      ["SELECT ?x { ?x :size 1 }", "a, b"],
      [`SELECT ?x { ?x :size "01"^^xsd:int }`, "a, b"],
      [`SELECT ?x { ?x :size "1" }`, "d"],
      ["SELECT ?x { ?x :weight 1.0 }", "e"],
      ["SELECT ?x { ?x ?p 3 }", "f, g"],
      ["SELECT ?x ?y { ?x :weight ?v . ?y :size ?v }", "e a, e b"],
      ["SELECT ?x ?y { ?x :weight ?v . ?y :count ?v }", "f g"],
      [`SELECT ?x { ?x :on "1"^^xsd:boolean }`, "h"],
      [`SELECT ?x { ?x :day "2020-02-03"^^xsd:date }`, "i"],
      [`SELECT ?x { ?x :label "say \\"x\\" \\\\ } ' ;" }`, "a"],
      ["SELECT ?x { ?x :weight ?v FILTER (?v > 2) }", "f"],
    ]);

    test.runIf(subject.keepsSpellings)("keep each literal's spelling", async () => {
      const kb = await open(`:a :size "01"^^xsd:integer, 1 . :b :size "+1"^^xsd:int .`);
      expect(await rowsOf(kb, "SELECT ?v { ?x :size ?v }")).toEqual(["+1", "01", "1"]);
      expect(await rowsOf(kb, "SELECT ?x { ?x :size 1 }")).toEqual(["a", "b"]);
    });

    answers(
      "match only what is asserted, without reasoning",
      STAFF,
      [
        ["SELECT ?x { ?x a :Person }", ""],
        ["SELECT ?x { ?x :worksFor [] }", "ann, ann, cy"],
        ["SELECT ?p { :lab ?p ?o }", "partOf, type"],
      ],
      { reasoning: "none" },
    );

    test("say when only stated triples match", async () => {
      const result = await (await open(STAFF)).select(`${PREFIXES} SELECT * { ?p rdfs:domain ?c }`);
      expect(result.completeness.gaps.map(({ kind }) => kind)).toEqual(["pattern"]);
      expect(await result.toArray()).toHaveLength(1);
    });
  });

  describe("the rest of SPARQL", () => {
    answers("joins, subtracts and groups", STAFF, [
      ["SELECT ?x { ?x a :Person MINUS { ?x a :Assistant } }", "ann"],
      ["SELECT ?x { ?x a :Person FILTER NOT EXISTS { ?x :name ?n } }", "bob"],
      ["SELECT ?x { { ?x a :Group } UNION { ?x :knows :cy } }", "bob, lab"],
      ["SELECT ?g (COUNT(?x) AS ?n) { ?x :memberOf ?g } GROUP BY ?g", "lab 2, shop 1"],
      ["SELECT ?x { ?x a :Person } ORDER BY DESC(?x) LIMIT 1", "cy"],
      ["SELECT ?n { VALUES ?x { :ann :nobody } ?x :name ?n }", "Ann"],
      [`SELECT ?n { BIND (IRI("${EX}cy") AS ?x) ?x :name ?n }`, "Cy"],
      ["SELECT ?y { :ann :knows+/:memberOf ?y }", "lab"],
      ["SELECT ?y { :lab !(a|:partOf)|^:worksFor ?y }", "ann, cy"],
    ]);

    answers("follows long paths, and stops at a limit", CHAIN, [
      ["SELECT ?y { :n297 :next* ?y }", "n297, n298, n299, n300"],
      ["SELECT (COUNT(*) AS ?n) { :n250 :next+ ?y }", "50"],
      ["SELECT ?r { :n7 :next ?y OPTIONAL { ?y :rank ?r } }", "8"],
      ["SELECT (1 AS ?one) { ?x :next ?y } LIMIT 3 OFFSET 298", "1, 1"],
      ["SELECT (1 AS ?one) { ?x :next ?y OPTIONAL { ?y :rank ?r } } LIMIT 2", "1, 1"],
      ["SELECT ?x { ?x :rank ?r FILTER (?r = 0 || ?r = 299) } LIMIT 2", "n0, n299"],
    ]);

    answers("joins on blank nodes of the data", `:a :p [ :q :b ], [ :q :c ; :r 1 ] .`, [
      ["SELECT ?y { :a :p ?n . ?n :q ?y }", "b, c"],
      ["SELECT ?y ?v { ?n :q ?y OPTIONAL { ?n :r ?v } }", "b -, c 1"],
    ]);

    test("asks, constructs, describes and matches", async () => {
      const kb = await open(`${STAFF} :shop :address [ :street "High" ] .`);
      const ask = async (pattern: string) => (await kb.ask(`${PREFIXES} ASK { ${pattern} }`)).answer;
      expect(await ask("?x a :Person")).toBe(true);
      expect(await ask(":bob :memberOf [ a :Group ]")).toBe(true);
      expect(await ask(":bob :memberOf ?g")).toBe(false);
      const graph = (query: string) => quadsOf(kb.construct(`${PREFIXES} ${query}`));
      expect(await graph("CONSTRUCT { ?g :has ?x } { ?x :memberOf ?g ; a :Assistant }")).toEqual(["lab has cy"]);
      expect(await graph("DESCRIBE :shop")).toEqual(["_ street High", "shop address _"]);
      const name = (local: string) => ({ termType: "NamedNode", value: EX + local });
      expect(await quadsOf(kb.match(name("cy"), name("memberOf")))).toEqual(["cy memberOf lab"]);
    });

    answers("sees named graphs as they were asserted", GRAPHS, [
      ["SELECT ?x { ?x a :B }", "x, y"],
      ["SELECT ?x ?y { ?x :p ?y }", "u y, y z, z w"],
      ["SELECT ?g ?x { GRAPH ?g { ?x :p ?y . ?y :p ?z } }", "g1 y, g2 u"],
      ["SELECT ?c { GRAPH :g1 { :y a ?c } }", "A"],
      ["SELECT ?x { GRAPH :g2 { :u :p+ ?x } }", "y, z"],
      ["SELECT ?x FROM :g2 { ?x :p ?y }", "u, y"],
      ["SELECT ?x FROM :g1 FROM :g2 { ?x :p ?y }", "u, y, z"],
      ["SELECT ?g FROM NAMED :g2 FROM NAMED :none { GRAPH ?g {} }", "g2"],
      ["SELECT ?x FROM NAMED :g2 { ?x :p ?y }", ""],
    ]);

    if (subject.hasDefaultGraph) {
      const cases: [string, string][] = [
        ["SELECT ?x { ?x a :A }", "x"],
        ["SELECT ?x { ?x a :B }", "x, y"],
        ["SELECT ?p ?o { :y ?p ?o }", "type B"],
        ["SELECT ?g { GRAPH ?g {} }", "g1, g2"],
      ];
      answers("can keep the default graph apart", GRAPHS, cases, { defaultGraph: "own" });
    }

    test("stops a query at its memory limit", async () => {
      const kb = await open(CHAIN);
      const query = `${PREFIXES} SELECT * { ?a :next ?b . ?c :rank ?r } ORDER BY ?r`;
      await expect(async () => (await kb.select(query, { maxBytes: 20_000 })).toArray()).rejects.toThrow(LimitError);
    });
  });

  describe("materialising", () => {
    test("exports the inferences, with or without the asserted triples", async () => {
      const kb = await open(EQUALS);
      expect(await quadsOf(kb.export({ inferredOnly: true }))).toEqual([
        ...["kid sameAs twin", "maria sameAs mary", "maria type Nurse", "mary sameAs maria"],
        ...["twin mother maria", "twin mother mary", "twin type Child"],
      ]);
      expect((await (await kb.export()).toText("ntriples")).trim().split("\n")).toHaveLength(12 + 7);
    });

    test.runIf(subject.hasDefaultGraph)("keeps asserted triples in their graphs", async () => {
      expect(await quadsOf((await open(GRAPHS)).export())).toEqual([
        ...["A subClassOf B", "u p y g2", "x type A", "x type B", "y p z g1", "y p z g2", "y type A g1", "y type B"],
        "z p w g1",
      ]);
    });

    test("finds a clash", async () => {
      const failure = await open(`${STAFF} :Person owl:disjointWith :Group . :lab :worksFor :shop .`).catch((e) => e);
      expect(failure).toBeInstanceOf(InconsistencyError);
      expect(failure.clashes[0].individuals.join()).toContain("lab");
    });
  });
}
