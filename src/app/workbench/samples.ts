/** Queries to start from: the user's own files, and some that are made from the vocabulary. */
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { isReserved } from "../../ontology/from-rdf/reserved-names.js";
import { isInverse, propertyOf } from "../../ontology/normal-form/role.js";
import { type Iri, isIri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Database } from "../database.js";
import type { RunQueryOptions } from "../run-query.js";
import type { Sample } from "./api.js";
import { classSizes, predicateSizes } from "./instance-counts.js";

const SAMPLES_OF_A_KIND = 3;
const MAX_FILES = 100;
const MAX_FILE_BYTES = 32 * 1024;

export async function samplesFor(
  database: Database,
  inputs: readonly string[],
  options: RunQueryOptions,
): Promise<Sample[]> {
  const { terms } = database;
  const byClass = await classSizes(database, options);
  const short = (name: Iri) => terms.prefixes.abbreviate(name);

  const ofClass = (name: Iri) =>
    sample(`Instances of ${short(name)}`, "SELECT ?instance", `?instance a ${short(name)}`);
  const ofProperty = (name: Iri) =>
    sample(`Pairs linked by ${short(name)}`, "SELECT ?subject ?object", `?subject ${short(name)} ?object`);
  const counting = "SELECT ?class (COUNT(?instance) AS ?instances)";
  return [
    ...(await fileSamples(inputs)),
    ...largest([...byClass]).map(ofClass),
    ...largest(predicateSizes(database)).map(ofProperty),
    ...unnamedSamples(database, byClass),
    sample("Classes by size", counting, "?instance a ?class", "GROUP BY ?class\nORDER BY DESC(?instances)\n"),
    sample("All triples", "SELECT *", "?subject ?predicate ?object"),
  ];
}

function sample(title: string, head: string, pattern: string, modifiers = ""): Sample {
  return { title, source: "vocabulary", query: `# ${title}\n${head} {\n  ${pattern} .\n}\n${modifiers}` };
}

function largest(sizes: readonly (readonly [Iri, number])[]): Iri[] {
  const own = sizes.filter(([name]) => !isReserved(name)).sort(([, a], [, b]) => b - a);
  return own.slice(0, SAMPLES_OF_A_KIND).map(([name]) => name);
}

/** For A ⊑ ∃R.B, every instance of A answers `?x R [ a B ]`, whether or not the data names a B. */
function unnamedSamples({ ontology, terms: { prefixes } }: Database, counts: ReadonlyMap<Iri, number>): Sample[] {
  if (ontology?.impliesUnnamed !== true) return [];
  const sizeOf = (name: string) => (isIri(name) ? (counts.get(name) ?? 0) : 0);
  const existentials = ontology.rewriting.normalForm.filter((axiom) => axiom.kind === "atLeast");
  // The fewer named instances B has beside those of A, the more answers rest on an unnamed one.
  const weightOf = ({ sub, filler }: (typeof existentials)[number]) => sizeOf(sub) / (sizeOf(filler) + 1);
  existentials.sort((a, b) => weightOf(b) - weightOf(a));

  const samples = existentials.slice(0, SAMPLES_OF_A_KIND).map(({ role, filler }) => {
    const property = prefixes.abbreviate(propertyOf(role));
    const unnamed = isIri(filler) && filler !== OWL.Thing ? `[ a ${prefixes.abbreviate(filler)} ]` : "[]";
    const pattern = isInverse(role) ? `${unnamed} ${property} ?x` : `?x ${property} ${unnamed}`;
    return sample(`Named or not: ${pattern}`, "SELECT DISTINCT ?x", pattern);
  });
  return [...new Map(samples.map((found) => [found.title, found])).values()];
}

async function fileSamples(inputs: readonly string[]): Promise<Sample[]> {
  const samples: Sample[] = [];
  for await (const path of queryFiles(inputs)) {
    const query = await readSmallFile(path).catch(() => undefined);
    if (query !== undefined) samples.push({ title: basename(path), source: "file", query });
    if (samples.length === MAX_FILES) break;
  }
  return samples;
}

/** Links are not followed, so nothing outside the folders is shown. An input that is no folder has no entries. */
async function* queryFiles(folders: readonly string[]): AsyncGenerator<string> {
  for (const folder of folders) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    entries.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    for (const entry of entries.filter(({ name }) => !name.startsWith("."))) {
      if (entry.isDirectory()) yield* queryFiles([join(folder, entry.name)]);
      else if (entry.isFile() && entry.name.endsWith(".rq")) yield join(folder, entry.name);
    }
  }
}

async function readSmallFile(path: string): Promise<string | undefined> {
  return (await stat(path)).size > MAX_FILE_BYTES ? undefined : readFile(path, "utf8");
}
