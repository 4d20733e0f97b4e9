/** What functional syntax and OWL/XML have in common: a tree of named constructors, with terms at its leaves. */
import type { RdfTerm } from "../../rdf/term.js";
import { truncated } from "../../support/text.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Construct extends Position {
  readonly kind: "construct";
  /** Empty for a bare pair of parentheses. */
  readonly name: string;
  readonly parts: Part[];
}

export type Part =
  | Construct
  | (Position & { readonly kind: "term"; readonly term: RdfTerm })
  | (Position & { readonly kind: "number"; readonly digits: string });

/** A fault in a document, to which the reader adds the file's name. */
export class SyntaxFault extends Error {
  constructor(
    readonly position: Position,
    reason: string,
  ) {
    super(reason);
  }
}

/** Names from the drafts of OWL 2 and from old releases of the OWL API. */
const OLDER_NAMES: ReadonlyMap<string, string> = new Map([
  ["AntisymmetricObjectProperty", "AsymmetricObjectProperty"],
  ["BuiltinAtom", "BuiltInAtom"],
  ["Constant", "Literal"],
  ["Imports", "Import"],
  ["Individual", "NamedIndividual"],
  ["IndividualVariable", "Variable"],
  ["InverseObjectProperty", "ObjectInverseOf"],
  ["LiteralVariable", "Variable"],
  ["ObjectExistsSelf", "ObjectHasSelf"],
  ["OWLClass", "Class"],
  ["PropertyChain", "ObjectPropertyChain"],
  ["SameIndividuals", "SameIndividual"],
  ["SubObjectPropertyChain", "ObjectPropertyChain"],
]);

const SHOWN_CHARACTERS = 80;

export function construct(name: string, { line, column }: Position): Construct {
  return { kind: "construct", name: OLDER_NAMES.get(name) ?? name, parts: [], line, column };
}

export function termPart(term: RdfTerm, { line, column }: Position): Part {
  return { kind: "term", term, line, column };
}

export function shown(text: string): string {
  return truncated(text, SHOWN_CHARACTERS);
}

export function quoted(text: string): string {
  return JSON.stringify(shown(text));
}

export function unexpected(part: Part, expected: string): SyntaxFault {
  return new SyntaxFault(part, `expected ${expected}, but got ${describe(part)}`);
}

function describe(part: Part): string {
  switch (part.kind) {
    case "construct":
      return part.name === "" ? '"("' : shown(part.name);
    case "term":
      return part.term.startsWith("_") ? "an anonymous individual" : shown(part.term);
    case "number":
      return shown(part.digits);
  }
}
