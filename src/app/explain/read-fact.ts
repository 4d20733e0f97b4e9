import type { Triple } from "../../ontology/from-rdf/not-understood.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import { isBlankNode, isIri, isVariable, type RdfTerm, type Resource } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import { Lexer } from "../../sparql/translate/lexer.js";
import { SourceText } from "../../sparql/translate/source-text.js";

/** One triple as SPARQL spells it. A blank node's label is the one that results show. */
export function readFact(text: string, prefixes: Prefixes): Triple {
  const lexer = new Lexer(new SourceText("fact", text), undefined, prefixes.bindings());
  const take = <Wanted extends RdfTerm>(expected: string, fits: (term: string) => term is Wanted): Wanted => {
    const { term } = lexer.peek();
    if (term === undefined || !fits(term)) return lexer.fail(expected);
    lexer.next();
    return term;
  };

  lexer.readPrologue();
  const subject = take("a subject", (term): term is Resource => isIri(term) || isBlankNode(term));
  const predicate = lexer.accept("a") ? RDF.type : take("a predicate", isIri);
  const object = take("an object", (term): term is RdfTerm => !isVariable(term));
  lexer.accept(".");
  if (lexer.peek().type !== "EOF") lexer.fail("the end of the triple");
  return [subject, predicate, object];
}
