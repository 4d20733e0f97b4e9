import { copyFileSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Database } from "../../src/app/database.js";
import { InconsistencyError } from "../../src/engine/answering/inconsistency-error.js";
import { readStoreFile, StoreFile } from "../../src/store/sqlite/store-file.js";
import { Dictionary } from "../../src/store/dictionary.js";
import { runToEnd } from "../../src/support/task.js";
import { workspace } from "../support/cli.js";
import { bulk, change, everything, open, store, storedIn, withSqlite } from "../support/store.js";

const ONTOLOGY = `
  :Cat rdfs:subClassOf :Animal, [ owl:onProperty :mother ; owl:someValuesFrom :Cat ] ; owl:disjointWith :Dog .
  :mother a owl:ObjectProperty, owl:FunctionalProperty . :near a owl:TransitiveProperty .`;
const DATA = `:tom a :Cat ; :mother :ann, :anna . :g { :ann :name "Änn\\n🐈"@de, 1.50 ; :near [ :near :tom ] }`;

test("reopening gives the same facts, gaps and prefixes, without reasoning", async () => {
  const file = workspace().path("kb");
  const troubled = `:Adult owl:equivalentClass [ owl:onProperty :age ; owl:someValuesFrom xsd:integer ] .
    :age a owl:DatatypeProperty . :tom :age "old"^^:unknown .`;
  const writer = await open({ file });
  await change(writer, { add: ONTOLOGY + DATA + troubled });
  await writer.close();

  const reader = await open({ file, readOnly: true });
  expect(everything(reader)).toEqual(everything(writer));
  expect(everything(reader)).toContain(':anna :name "Änn\\n🐈"@de');
  expect(reader.knowledge.gaps.map(({ kind }) => kind)).toContain("undecided");
  expect(reader.knowledge.gaps).toEqual(writer.knowledge.gaps);
  expect(reader.terms.prefixes.entries()).toEqual(writer.terms.prefixes.entries());
  expect(Object.keys(reader.timings.milliseconds)).toEqual(["open", "compile"]);
});

test("blank nodes of loads in different runs stay apart", async () => {
  const file = workspace().path("kb");
  for (let run = 0; run < 3; run++) await store(file, "_:x :p :o .");
  expect(await storedIn(file)).toHaveLength(3);
});

test("a store opens in the mode of its last commit, unless another is asked for", async () => {
  const file = workspace().path("kb");
  await store(file, ":A rdfs:subClassOf :B . :x a :A .", "none");
  expect(await storedIn(file)).not.toContain(":x rdf:type :B");
  expect(everything(await open({ file, readOnly: true, reasoning: "rl" }))).toContain(":x rdf:type :B");
  await store(file, "", "rl");
  expect((await open({ file, readOnly: true })).reasoning).toBe("rl");
  expect(await storedIn(file)).toContain(":x rdf:type :B");
});

test("inferences from other rules are made afresh, and the next commit drops whatever came with them", async () => {
  const file = workspace().path("kb");
  await store(file, ONTOLOGY + DATA);
  const expected = await storedIn(file);
  const raw = await StoreFile.open(file, new Dictionary(), { mayCreate: false });
  const { families, metadata } = raw.contents;
  const otherFamilies = new Map(families).set("inferred/other", families.get("inferred/facts"));
  otherFamilies.delete("inferred/facts");
  runToEnd(raw.commit({ families: otherFamilies, metadata: new Map(metadata).set("inference", "{}") }, () => 0));
  await raw.close();

  expect(await storedIn(file)).toEqual(expected);
  await store(file, "");
  expect((await readStoreFile(file, new Dictionary())).families.has("inferred/other")).toBe(false);
  const reader = await open({ file, readOnly: true });
  expect(everything(reader)).toEqual(expected);
  expect(reader.timings.milliseconds.materialise).toBeUndefined();
});

test("a reader's changes stay in memory", async () => {
  const file = workspace().path("kb");
  await store(file, ":a :p :b .");
  const reader = await open({ file, readOnly: true });
  await change(reader, { add: ":c :p :d ." });
  expect(everything(reader)).toEqual([":a :p :b", ":c :p :d"]);
  expect(await storedIn(file)).toEqual([":a :p :b"]);
});

test("a change that is aborted while it is saved leaves no trace", async () => {
  const file = workspace().path("kb");
  const writer = await open({ file });
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === "saving" && controller.abort();
  await expect(change(writer, { add: bulk("x", 10) }, { signal: controller.signal, onProgress })).rejects.toThrow();
  await change(writer, { add: ":x3 :p :b ." });
  expect(everything(writer)).toEqual([":x3 :p :b"]);
  expect(await storedIn(file)).toEqual([":x3 :p :b"]);
});

test("terms that were rolled back reach the file only once a fact needs them", async () => {
  const file = workspace().path("kb");
  const writer = await open({ file });
  await change(writer, { add: ONTOLOGY });
  await expect(change(writer, { add: ":secret a :Cat, :Dog ; :likes :fish ." })).rejects.toThrow(InconsistencyError);
  await change(writer, { add: ":later a :Dog ." });
  await change(writer, { add: ":later :likes :fish ." });
  await change(writer, { add: bulk("x", 20_000) });
  await writer.close();
  expect((await storedIn(file)).join() === everything(writer).join()).toBe(true);
  expect(readFileSync(file).includes("secret")).toBe(false);
});

test("a random walk of changes, with reopenings and checkpoints, agrees with memory", async () => {
  const file = workspace().path("kb");
  const individual = fc.constantFrom(":a", ":b", ":c", ":d", ":e");
  const triple = fc.oneof(
    fc.tuple(individual, fc.constantFrom(":mother", ":near"), individual),
    fc.tuple(individual, fc.constant("a"), fc.constantFrom(":Cat", ":Dog", ":Pet")),
    fc.tuple(fc.constant(":Pet"), fc.constant("rdfs:subClassOf"), fc.constantFrom(":Animal", ":Cat")),
  );
  const quad = fc
    .tuple(fc.constantFrom("", "", ":g"), triple)
    .map(([graph, terms]) => `${graph} { ${terms.join(" ")} }`);
  const quads = (maxLength: number) => fc.array(quad, { maxLength, size: "max" }).map((list) => list.join("\n"));
  const steps = fc.sample(fc.record({ add: quads(3), remove: quads(20), reopen: fc.nat(9) }), {
    seed: 3,
    numRuns: 400,
  });

  const memory = await open({});
  let writer = await open({ file });
  for (const database of [memory, writer]) await change(database, { add: ONTOLOGY });
  const outcomeOf = (database, step) => change(database, step).catch((error) => error instanceof InconsistencyError);
  const named = (database) => everything(database).filter((line) => !line.includes("_:"));
  const checkpoints = new Set();
  let rollbacks = 0;
  for (const step of steps) {
    const outcome = await outcomeOf(memory, step);
    expect(await outcomeOf(writer, step)).toBe(outcome);
    if (outcome) rollbacks++;
    if (step.reopen > 0) continue;
    await writer.close();
    checkpoints.add(withSqlite(file, (sqlite) => sqlite.prepare("SELECT max(position) FROM blocks").pluck().get()));
    writer = await open({ file });
    expect(named(writer)).toEqual(named(memory));
    expect(writer.timings.milliseconds.materialise).toBeUndefined();
  }
  expect(checkpoints.size).toBeGreaterThan(1);
  expect(rollbacks).toBeGreaterThan(0);
});

test("a file of format 1 opens, and takes changes", async () => {
  const file = workspace().path("kb");
  copyFileSync(new URL("fixtures/format-1.scops", import.meta.url), file);
  await store(file, ":rex a :Cat .");
  expect(everything(await Database.open({ file, readOnly: true }))).toEqual([
    ":Cat rdfs:subClassOf :Animal",
    ":rex rdf:type :Animal",
    ":rex rdf:type :Cat",
    ':thomas :name "Tøm"@da',
    ":thomas owl:sameAs :tom",
    ":thomas rdf:type :Animal",
    ":thomas rdf:type :Cat",
    ':tom :name "Tøm"@da :g',
    ":tom owl:sameAs :thomas",
    ":tom rdf:type :Animal",
    ":tom rdf:type :Cat",
  ]);
});
