import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readQuads } from "../../../src/app/read-quads.js";
import { exportQuads } from "../../../src/engine/answering/export.js";
import { withoutReasoning } from "../../../src/engine/answering/knowledge.js";
import { maintain } from "../../../src/engine/answering/maintenance.js";
import { textSource } from "../../../src/rdf/read/inputs.js";
import { Dataset } from "../../../src/store/dataset.js";
import { QuadBuffer } from "../../../src/store/quad-buffer.js";
import { Terms } from "../../../src/store/terms.js";
import { runToEnd } from "../../../src/support/task.js";
import { Timings } from "../../../src/support/timings.js";
import { Warnings } from "../../../src/support/warnings.js";
import { DECLARATIONS, INDIVIDUALS, knowledgeBases } from "../../support/random-knowledge-base.js";
import { databaseOf, inferred } from "../../support/reasoning.js";
import { EX, PREFIXES } from "../../support/triples.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";

const quadsOf = (turtle, terms) =>
  readQuads([textSource(`${PREFIXES}\n${turtle}`, { name: "test.trig", baseIri: EX })], terms, new Warnings(), {});

const next = (knowledge, dataset) => runToEnd(maintain(knowledge, dataset, "auto", new Timings()));

function stateOf(knowledge) {
  if (knowledge.clashes.length > 0) return "inconsistent";
  const triples = [...exportQuads(knowledge, "ntriples", {})].map(String).sort();
  return { triples, gaps: knowledge.gaps.map(({ reason }) => reason).sort() };
}

test.each(["el", "rl", "horn"])("a random walk over %s data and axioms agrees with fresh runs", async (logic) => {
  // Mostly a triple about an individual comes or goes, in one of two graphs; sometimes any triple does.
  const step = fc.record({ pick: fc.nat(), anyTriple: fc.nat(5).map((n) => n === 0), inGraph: fc.boolean() });
  const walk = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { minLength: 12, maxLength: 12 });
  const property = fc.asyncProperty(knowledgeBases(logic), walk, async (axioms, transactions) => {
    const terms = new Terms();
    const quads = await quadsOf(turtleOf([...DECLARATIONS, ...axioms]), terms);
    const pool = [...quads.defaultGraph].flatMap(([predicate, { cells, size }]) =>
      Array.from({ length: size }, (_, row) => [cells[row * 2], predicate, cells[row * 2 + 1]]),
    );
    const isData = ([subject, , object]) =>
      INDIVIDUALS.includes(terms.dictionary.term(subject)) &&
      !terms.dictionary.term(object).includes("NamedIndividual");
    const data = pool.filter(isData);
    const empty = withoutReasoning(terms, Dataset.EMPTY);
    const graph = terms.dictionary.intern("<urn:graph>");

    let knowledge = next(empty, Dataset.EMPTY.with(quads));
    for (const steps of transactions) {
      let { dataset } = knowledge;
      for (const { pick, anyTriple, inGraph } of steps) {
        const choices = anyTriple || data.length === 0 ? pool : data;
        const buffer = new QuadBuffer(terms.dictionary);
        buffer.add(...choices[pick % choices.length], inGraph && pick % 3 === 0 ? graph : 0);
        const toggled = buffer.take();
        const without = dataset.without(toggled);
        const count = (of) => [...of.defaultGraph.values(), ...of.namedGraphs.values()].reduce((n, r) => n + r.size, 0);
        dataset = count(without) < count(dataset) ? without : dataset.with(toggled);
      }
      knowledge = next(knowledge, dataset);
      expect(stateOf(knowledge)).toEqual(stateOf(next(empty, dataset)));
    }
  });
  await fc.assert(property, { seed: 9, numRuns: Number(process.env.RUNS ?? 40) });
});

describe("an update", () => {
  const change = (database, how, turtle) =>
    database.transact(async (draft) => draft[how](await quadsOf(turtle, database.terms)));

  test("of plain data neither compiles nor materialises again", async () => {
    const database = await databaseOf(":p rdfs:range :C . :a :p :b ; a :D . :e a :D ; :p :f .");
    const { compile, materialise } = database.timings.milliseconds;
    await change(database, "add", ":c :p :d .");
    await change(database, "remove", ":a :p :b ; a :D .");
    expect(inferred(database)).toEqual([":d rdf:type :C", ":f rdf:type :C"]);
    expect(database.timings.milliseconds).toMatchObject({ compile, materialise });
  });

  test("keeps a fact that is both asserted and derivable until both reasons are gone", async () => {
    const database = await databaseOf(":A rdfs:subClassOf :B . :x a :A, :B . :y a :A, :B .");
    await change(database, "remove", ":x a :B .");
    expect(inferred(database)).toEqual([":x rdf:type :B"]);
    await change(database, "remove", ":x a :A .");
    expect(inferred(database)).toEqual([]);
  });

  test("splits individuals that a key had merged", async () => {
    const database = await databaseOf(":mail a owl:InverseFunctionalProperty . :a :mail :m ; a :A . :b :mail :m .");
    expect(inferred(database)).toEqual([":a owl:sameAs :b", ":b owl:sameAs :a", ":b rdf:type :A"]);
    await change(database, "remove", ":b :mail :m .");
    expect(inferred(database)).toEqual([]);
  });

  test("that would be inconsistent is rolled back, and says why", async () => {
    const database = await databaseOf(":A owl:disjointWith :B . :x a :A . :y a :B .");
    const before = database.knowledge;
    await expect(change(database, "add", ":x a :B .")).rejects.toThrow(/:x.*DisjointClasses\(:A :B\)/s);
    expect(database.knowledge).toBe(before);
  });

  test("clears a gap along with the value that caused it", async () => {
    const database = await databaseOf(':age rdfs:range xsd:integer . :a :age "old"^^xsd:integer . :b :age 3 .');
    expect(database.knowledge.gaps).toMatchObject([{ kind: "undecided" }]);
    await change(database, "remove", ':a :age "old"^^xsd:integer .');
    expect(database.knowledge.gaps).toEqual([]);
  });
});
