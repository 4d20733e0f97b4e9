import { NO_TERM } from "../../../src/rdf/quad-sink.js";
import { NAMESPACES } from "../../../src/rdf/vocabulary.js";
import { compileValue } from "../../../src/sparql/expressions/compile-expression.js";
import { QueryTerms } from "../../../src/sparql/query-terms.js";
import { parseQuery } from "../../../src/sparql/syntax.js";
import { Dictionary } from "../../../src/store/dictionary.js";
import { EX, PREFIXES } from "../../support/triples.js";

export function newContext() {
  const names = [];
  const register = (name) => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1);
  return { terms: new QueryTerms(new Dictionary()), register, now: new Date("2020-02-29T12:00:00Z"), baseIri: EX };
}

export function parseExpression(text) {
  let { operation } = parseQuery(`${PREFIXES} SELECT (${text} AS ?result) {}`, { name: "test" });
  while (operation.kind !== "extend") operation = operation.input;
  return operation.expression;
}

/** The resulting term, or undefined for an error. */
export function evaluate(text, bindings = {}) {
  const context = newContext();
  const compute = compileValue(parseExpression(text), context);
  const registers = new Int32Array(8);
  for (const [name, term] of Object.entries(bindings)) registers[context.register(`?${name}`)] = context.terms.id(term);
  const id = compute(registers);
  return id === NO_TERM ? undefined : context.terms.term(id);
}

/** A term as a query would spell it. */
export function abbreviated(term) {
  if (term === undefined) return "error";
  return term
    .replace(new RegExp(`<${NAMESPACES.xsd}(\\w+)>`), "xsd:$1")
    .replace(/^"(.*)"\^\^xsd:(?:integer|boolean)$/, "$1");
}
