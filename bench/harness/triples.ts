import type { Quad, Term } from "@rdfjs/types";
import { StreamParser } from "n3";
import { createReadStream } from "node:fs";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { pathToFileURL } from "node:url";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { BenchError } from "./bench-error.js";

/** Streams RDF/XML (.owl, .rdf, .xml), Turtle or N-Triples, with no help from Scops. */
export async function forEachTriple(file: string, visit: (triple: Quad) => void): Promise<void> {
  const baseIRI = pathToFileURL(file).href;
  const parser = /\.(owl|rdf|xml)$/.test(file) ? new RdfXmlParser({ baseIRI }) : new StreamParser({ baseIRI });
  const visitor = new Writable({
    objectMode: true,
    write(triple: Quad, _encoding, done) {
      try {
        visit(triple);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
  try {
    await pipeline(createReadStream(file, "utf8"), parser, visitor);
  } catch (error) {
    throw BenchError.inFile(file, error);
  }
}

/** A Map holds no more entries than this. */
const MAX_TERMS = 2 ** 24;

/** Numbers terms from 0, in the order in which they are met. */
export class TermNumbers {
  private readonly numbers = new Map<string, number>();

  of(term: Term): number {
    const key = term.termType === "Literal" ? `"${term.language} ${term.datatype.value} ${term.value}` : term.value;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const number = this.numbers.size;
    if (number === MAX_TERMS) throw new BenchError(`the checks handle at most ${MAX_TERMS} terms; use --without`);
    // A copy, because a slice would keep the parser's whole chunk alive.
    this.numbers.set(Buffer.from(key).toString(), number);
    return number;
  }
}

export async function countDistinctTriples(file: string): Promise<number> {
  const terms = new TermNumbers();
  const pairsByPredicate = new Map<string, number[]>();
  await forEachTriple(file, ({ subject, predicate, object }) => {
    const pairs = pairsByPredicate.get(predicate.value) ?? [];
    pairs.push(terms.of(subject) * MAX_TERMS + terms.of(object));
    pairsByPredicate.set(predicate.value, pairs);
  });
  let count = 0;
  for (const pairs of pairsByPredicate.values()) {
    const sorted = Float64Array.from(pairs).sort();
    count += sorted.filter((pair, index) => index === 0 || pair !== sorted[index - 1]).length;
  }
  return count;
}
