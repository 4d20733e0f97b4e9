import type { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import type { DocumentSummary, OpenDocument } from "../../rdf/read/open-document.js";
import { wholeText } from "../../rdf/read/whole-text.js";
import { iriText, type Iri } from "../../rdf/term.js";
import { Pacer, type Task } from "../../support/task.js";
import { Warnings } from "../../support/warnings.js";
import type { Annotation, OntologyHeader } from "../model.js";
import { DocumentTerms } from "../read/document-terms.js";
import { placed } from "../read/ontology-builder.js";
import type { OntologySink } from "../read/ontology-sink.js";
import { ExpressionParser } from "./expressions.js";
import { readFrame } from "./frames.js";
import { readGeneralClassAxiom, readMisc } from "./misc.js";
import type { Reading } from "./reading.js";
import { Survey } from "./survey.js";
import { annotated, TermParser } from "./terms.js";
import { Tokens } from "./tokens.js";
import { Typing } from "./typing.js";

/** Reads the text twice, since a name's type, which decides what an expression means, may be given after its use. */
export async function readManchester(
  document: OpenDocument,
  sink: OntologySink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const { source, options } = document;
  const text = await wholeText(document);
  const survey = new Survey();

  function* read(warnings: Warnings, target?: OntologySink): Task<Map<string, string>> {
    const documentTerms = new DocumentTerms({ source, options: { ...options, warnings } }, scope);
    const { prefixes } = documentTerms;
    const tokens = new Tokens(text, source.name, (name) => prefixes.has(name));
    const terms = new TermParser(tokens, survey, documentTerms, `${source.baseIri}#`);
    readPrefixes(tokens, documentTerms);
    const header = readHeader(tokens, terms);
    target?.header(header);
    yield* readAxioms({
      tokens,
      terms,
      survey,
      expressions: new ExpressionParser(tokens, terms, survey),
      typing: new Typing(tokens, survey),
      emit: (annotations, axiom) => target?.axiom(annotated(annotations, axiom())),
    });
    return prefixes;
  }

  const pacer = new Pacer(options.signal);
  try {
    await pacer.run(read(new Warnings()));
    const prefixes = await pacer.run(read(options.warnings, sink));
    return { syntax: "manchester", prefixes: Object.fromEntries(prefixes) };
  } catch (error) {
    throw placed(error, source.name);
  }
}

function readPrefixes(tokens: Tokens, terms: DocumentTerms): void {
  while (tokens.accept("Prefix:")) {
    const name = tokens.take();
    if (!/^[^:]*:$/.test(name.text)) throw tokens.expected("a prefix name that ends in a colon", name);
    if (tokens.next.kind !== "iri") throw tokens.expected("an IRI in angle brackets");
    terms.prefixes.set(name.text.slice(0, -1), terms.absolute(tokens.take().text));
  }
}

function readHeader(tokens: Tokens, terms: TermParser): OntologyHeader {
  const isAtIri = () => tokens.next.kind === "iri" || (terms.isAtName && !tokens.next.startsLine);
  const iri = tokens.accept("Ontology:") && isAtIri() ? terms.name("the ontology's IRI") : undefined;
  const versionIri = iri !== undefined && isAtIri() ? terms.name("a version IRI") : undefined;
  if (iri !== undefined) terms.defaultNamespace = iriText(iri) + (/[#/]>$/.test(iri) ? "" : "#");

  const imports: Iri[] = [];
  const annotations: Annotation[][] = [];
  while (tokens.isAt("Import:", "Annotations:")) {
    if (tokens.accept("Import:")) imports.push(terms.name("the IRI of an ontology"));
    else annotations.push(terms.annotations());
  }
  return { ...(iri && { iri }), ...(versionIri && { versionIri }), imports, annotations: annotations.flat() };
}

function* readAxioms(reading: Reading): Task<void> {
  const { tokens } = reading;
  let sections: string[] | undefined;
  while (tokens.next.kind !== "end") {
    const start = tokens.next;
    const previousSections = sections;
    sections = readFrame(reading);
    if (sections === undefined && !readMisc(reading) && !readGeneralClassAxiom(reading)) {
      const continuation = previousSections ? `",", a section (${previousSections.join(" ")}) or ` : "";
      throw tokens.expected(`${continuation}a frame such as Class: or Individual:`, start);
    }
    yield;
  }
}
