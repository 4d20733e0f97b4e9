import { listSources, textSource } from "../../src/rdf/read/inputs.js";
import { readAnyDocument } from "../../src/ontology/read/read-any-document.js";
import { NAMESPACES } from "../../src/rdf/vocabulary.js";
import { Dataset } from "../../src/store/dataset.js";
import { Dictionary } from "../../src/store/dictionary.js";
import { QuadBuffer } from "../../src/store/quad-buffer.js";
import { TripleLookup } from "../../src/store/triple-lookup.js";
import { Warnings } from "../../src/support/warnings.js";

export const EX = "http://example.org/";

/** On one line, and legal in both Turtle and SPARQL. */
export const PREFIXES = Object.entries({ "": EX, ...NAMESPACES })
  .map(([name, namespace]) => `PREFIX ${name}: <${namespace}>`)
  .join(" ");

async function lookupOfSources(sources) {
  const dictionary = new Dictionary();
  const buffer = new QuadBuffer(dictionary);
  for (const source of sources) await readAnyDocument(source, buffer, { warnings: new Warnings() });
  return new TripleLookup(dictionary, Dataset.EMPTY.with(buffer.take()).union);
}

export function lookupOf(turtle: string) {
  return lookupOfSources([textSource(`${PREFIXES}\n${turtle}`, { name: "test.ttl", baseIri: EX })]);
}

export async function lookupOfFiles(paths: string[]) {
  return lookupOfSources(await listSources(paths));
}
