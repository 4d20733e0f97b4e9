import { chunked } from "../../support/chunked.js";
import { ScopsError } from "../../support/errors.js";
import type { Prefixes } from "../prefixes.js";
import { SYNTAX_NAMES, syntaxOfEnding } from "../read/syntax.js";
import type { Iri, RdfTerm, Resource } from "../term.js";
import { RdfXmlSerialiser } from "./rdf-xml-serialiser.js";
import type { Serialiser } from "./serialiser.js";
import { TurtleSerialiser } from "./turtle-serialiser.js";

export const OUTPUT_SYNTAXES = ["ntriples", "nquads", "turtle", "trig", "rdfxml"] as const;
export type RdfOutputSyntax = (typeof OUTPUT_SYNTAXES)[number];

export type Quad = readonly [subject: Resource, predicate: Iri, object: RdfTerm, graph?: Resource];

const LINE_SERIALISER: Serialiser = {
  start: () => "",
  quad: (subject, predicate, object, graph) =>
    graph === undefined ? `${subject} ${predicate} ${object} .\n` : `${subject} ${predicate} ${object} ${graph} .\n`,
  end: () => "",
};

/** The syntax that a file's ending asks for, with or without `.gz`. */
export function outputSyntaxOf(fileName: string): RdfOutputSyntax | undefined {
  const named = syntaxOfEnding(fileName);
  return OUTPUT_SYNTAXES.find((syntax) => syntax === named);
}

/**
 * The text of a document, in chunks. Consecutive quads with the same graph, subject or predicate are grouped. An
 * `undefined` among the quads is a pause, and is passed on as an empty chunk.
 */
export function* writeRdf(
  quads: Iterable<Quad | undefined>,
  syntax: RdfOutputSyntax,
  prefixes: Prefixes,
): Iterable<string> {
  const serialiser = serialiserOf(syntax, prefixes);
  yield* chunked(serialiser.start(), quads, writerOf(serialiser, syntax), () => serialiser.end());
}

/** The same for quads that come in batches. */
export async function* writeRdfBatches(
  batches: AsyncIterable<Iterable<Quad>>,
  syntax: RdfOutputSyntax,
  prefixes: Prefixes,
): AsyncIterable<string> {
  const serialiser = serialiserOf(syntax, prefixes);
  const write = writerOf(serialiser, syntax);
  yield serialiser.start();
  for await (const quads of batches) yield* chunked("", quads, write, () => "");
  yield serialiser.end();
}

export function hasGraphs(syntax: RdfOutputSyntax): boolean {
  return syntax === "nquads" || syntax === "trig";
}

function writerOf(serialiser: Serialiser, syntax: RdfOutputSyntax): (quad: Quad) => string {
  return ([subject, predicate, object, graph]) => {
    if (graph !== undefined && !hasGraphs(syntax)) {
      throw new ScopsError(`${SYNTAX_NAMES[syntax]} cannot hold the named graph ${graph}: write N-Quads or TriG`);
    }
    return serialiser.quad(subject, predicate, object, graph);
  };
}

function serialiserOf(syntax: RdfOutputSyntax, prefixes: Prefixes): Serialiser {
  switch (syntax) {
    case "ntriples":
    case "nquads":
      return LINE_SERIALISER;
    case "turtle":
    case "trig":
      return new TurtleSerialiser(prefixes);
    case "rdfxml":
      return new RdfXmlSerialiser(prefixes);
  }
}
