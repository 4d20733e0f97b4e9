import sparqljs from "sparqljs";
import { fromRdfJs } from "../rdf/rdfjs.js";
import { isVariable, type Variable } from "../rdf/term.js";
import { unique } from "../support/collections.js";
import { InputError, messageOf } from "../support/errors.js";
import type { Operation, Query, TriplePattern, VariableOrTerm } from "./algebra.js";

export interface ParseOptions {
  /** For messages. */
  readonly name: string;
  readonly baseIri?: string;
  /** Prefixes that the text may use without declaring them. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

export function parseQuery(text: string, { name, baseIri, prefixes }: ParseOptions): Query {
  try {
    return translate(new sparqljs.Parser({ baseIRI: baseIri, prefixes }).parse(text));
  } catch (error) {
    const line = (error as { hash?: { line?: number } }).hash?.line;
    throw new InputError({ file: name, line: line === undefined ? undefined : line + 1 }, messageOf(error));
  }
}

function translate(query: sparqljs.SparqlQuery): Query {
  if (query.type !== "query") return unsupported("an update");
  if (query.from ?? query.values) return unsupported("FROM or VALUES");
  const triples = (query.where ?? []).flatMap((pattern) =>
    pattern.type === "bgp" ? pattern.triples.map(triplePattern) : unsupported(pattern.type),
  );
  const bgp: Operation = { kind: "bgp", triples };
  if (query.queryType === "ASK") return { form: "ask", operation: bgp };
  if (query.queryType !== "SELECT") return unsupported(query.queryType);
  if (query.group ?? query.having ?? query.order) return unsupported("GROUP BY, HAVING or ORDER BY");

  const variables = query.variables.flatMap((selected): Variable[] => {
    if (!("termType" in selected)) return unsupported("an expression");
    return selected.termType === "Wildcard" ? unique(triples.flat().filter(isVariable)) : [`?${selected.value}`];
  });
  let operation: Operation = { kind: "project", input: bgp, variables };
  if (query.distinct) operation = { kind: "distinct", input: operation };
  if (query.offset !== undefined || query.limit !== undefined) {
    operation = { kind: "slice", input: operation, offset: query.offset ?? 0, limit: query.limit ?? Infinity };
  }
  return { form: "select", operation, variables };
}

function triplePattern({ subject, predicate, object }: sparqljs.Triple): TriplePattern {
  return [term(subject), "termType" in predicate ? term(predicate) : unsupported("a path"), term(object)];
}

function term(source: sparqljs.Term): VariableOrTerm {
  return source.termType === "Variable" ? `?${source.value}` : fromRdfJs(source);
}

function unsupported(feature: string): never {
  throw new Error(`${feature} is not supported: a query is one basic graph pattern`);
}
