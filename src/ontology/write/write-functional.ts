import type { Prefixes } from "../../rdf/prefixes.js";
import { isLiteral, type RdfTerm } from "../../rdf/term.js";
import { chunked } from "../../support/chunked.js";
import { printAnnotation, printAxiom } from "../functional/print.js";
import type { Axiom, OntologyHeader } from "../model.js";

/** The syntax has escapes for the quote and the backslash only. */
const WRITTEN_RAW: Readonly<Partial<Record<string, string>>> = { "\\n": "\n", "\\r": "\r", "\\t": "\t" };

/** An ontology document with one axiom a line, save for the line breaks that literals hold. */
export function writeFunctional(header: OntologyHeader, axioms: Iterable<Axiom>, prefixes: Prefixes): Iterable<string> {
  const spell = (term: RdfTerm) => {
    const text = prefixes.abbreviate(term);
    return isLiteral(term) ? text.replace(/\\./g, (escape) => WRITTEN_RAW[escape] ?? escape) : text;
  };
  const names = header.iri === undefined ? [] : [header.iri, header.versionIri].filter((name) => name !== undefined);
  const head = [
    ...prefixes.entries().map(([name, namespace]) => `Prefix(${name}:=<${namespace}>)`),
    "",
    `Ontology(${names.join(" ")}`,
    ...header.imports.map((name) => `Import(${name})`),
    ...header.annotations.map((annotation) => printAnnotation(annotation, spell)),
    "",
  ];
  const line = (axiom: Axiom) => `${printAxiom(axiom, spell)}\n`;
  return chunked(head.join("\n"), axioms, line, () => ")\n");
}
