import { createHash } from "node:crypto";
import { Parser } from "n3";

const ROUNDS = 6;

/** The triples of a Turtle text as N3.js reads them, each blank node named by a hash of its surroundings. */
export function canonicalGraph(turtle) {
  const quads = new Parser()
    .parse(turtle)
    .map(({ subject, predicate, object }) => [subject.id, predicate.id, object.id]);
  let colours = new Map();
  const spell = (quad) => quad.map((term) => (term.startsWith("_:") ? `_:${colours.get(term) ?? ""}` : term)).join(" ");
  for (let round = 0; round < ROUNDS; round++) {
    const surroundings = new Map();
    for (const quad of quads) {
      for (const [at, term] of quad.entries()) {
        if (term.startsWith("_:")) surroundings.set(term, [...(surroundings.get(term) ?? []), `${at} ${spell(quad)}`]);
      }
    }
    const hash = (lines) => createHash("sha1").update(lines.sort().join("\n")).digest("hex");
    colours = new Map([...surroundings].map(([node, lines]) => [node, hash(lines)]));
  }
  return quads.map(spell).sort();
}
