import type * as RdfJs from "@rdfjs/types";
import { ScopsError } from "../support/errors.js";
import { iri, languageLiteral, literal, type RdfTerm } from "./term.js";

/** A term that RDF 1.1 does not have. */
export class UnsupportedTermError extends ScopsError {
  override name = "UnsupportedTermError";
}

export const TRIPLE_TERMS_UNSUPPORTED = "RDF-star (triple terms, reifiers and annotations) is not supported";

export const LANGUAGE_TAG = /^[a-z]+(?:-[a-z0-9]+)*$/i;

/** A blank node keeps its label, which must be legal in N-Triples. */
export function fromRdfJs(term: RdfJs.Term): RdfTerm {
  switch (term.termType) {
    case "NamedNode":
      return iri(term.value);
    case "BlankNode":
      return `_:${term.value}`;
    case "Literal":
      return fromRdfJsLiteral(term);
    case "Quad":
      throw new UnsupportedTermError(TRIPLE_TERMS_UNSUPPORTED);
    case "Variable":
    case "DefaultGraph":
      throw new UnsupportedTermError(`expected an IRI, a blank node or a literal, but got a ${term.termType}`);
  }
}

function fromRdfJsLiteral(term: RdfJs.Literal): RdfTerm {
  const { language } = term;
  if (language === "") return literal(term.value, iri(term.datatype.value));
  if (term.direction) throw new UnsupportedTermError("literals with a base direction (RDF 1.2) are not supported");
  if (!LANGUAGE_TAG.test(language)) {
    throw new UnsupportedTermError(`expected a language tag such as en or en-US, but got ${JSON.stringify(language)}`);
  }
  return languageLiteral(term.value, language);
}
