/** Makes the numbered changes to a store, from a given one on, and tells of each until it is killed. */
import { writeSync } from "node:fs";
import { Database } from "../../../dist/app/database.js";
import { NAMESPACES } from "../../../dist/rdf/vocabulary.js";
import { QuadBuffer } from "../../../dist/store/quad-buffer.js";
import { assertedAfter, gridOf, isLoad } from "./numbered-changes.js";

const [file, first] = process.argv.slice(2);
const namespaces = { "": "http://example.org/", ...NAMESPACES };
const database = await Database.open({ file, create: "on-commit" });
database.terms.prefixes.add(namespaces);

function quadsOf(triples) {
  const buffer = new QuadBuffer(database.terms.dictionary);
  const idOf = (name) => buffer.intern(`<${name.replace(/^(\w*):/, (_, prefix) => namespaces[prefix])}>`);
  for (const triple of triples) buffer.add(...triple.split(" ").map(idOf), 0);
  return buffer.take();
}

for (let number = Number(first); ; number++) {
  const triplesAfter = (step) => [...assertedAfter(step), ...(isLoad(number) ? gridOf(step) : [])];
  const onProgress = ({ phase }) => phase === "saving" && writeSync(1, `saving ${number}\n`);
  const change = async (draft) => {
    draft.remove(quadsOf(triplesAfter(number - 1)));
    draft.add(quadsOf(triplesAfter(number)));
  };
  await database.transact(change, { onProgress });
  writeSync(1, `saved ${number}\n`);
}
