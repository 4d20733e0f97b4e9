import { isSchemaProperty } from "../../ontology/schema-vocabulary.js";
import { isIri, type Variable } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import type { QueryAtom, QueryTerm } from "../../rewriter/ucq/conjunctive-query.js";
import type { Register } from "../datalog/join-plan.js";
import type { BasicGraphPattern, PatternTerm } from "./graph.js";

/** A pattern as a conjunctive query. Register 3 becomes `?3` or, if it is existential, `_:3`. */
export function queryOfPattern({ triples, existential }: BasicGraphPattern): QueryAtom[] {
  const termOf = (term: PatternTerm): QueryTerm => {
    if (typeof term !== "number") return term;
    return existential.has(term) ? `_:${term}` : `?${term}`;
  };
  return triples.map(([subject, predicate, object]) =>
    atomOfTriple(termOf(subject), termOf(predicate), termOf(object)),
  );
}

/** The register that an answer variable of such a query stands for. */
export function registerOf(variable: Variable): Register {
  return Number(variable.slice(1));
}

export function atomOfTriple(subject: QueryTerm, predicate: QueryTerm, object: QueryTerm): QueryAtom {
  if (predicate === RDF.type && isIri(object)) return { kind: "class", name: object, terms: [subject] };
  if (!isIri(predicate) || predicate === RDF.type || predicate === OWL.sameAs || isSchemaProperty(predicate)) {
    return { kind: "triple", terms: [subject, predicate, object] };
  }
  return { kind: "property", name: predicate, terms: [subject, object] };
}
