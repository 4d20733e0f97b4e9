import { isVariable, type Variable } from "../../rdf/term.js";
import type { Operation } from "../algebra.js";

/** Adds the variables that are in scope in an operation (SPARQL 1.1 Query, section 18.2.1) to `scope`. */
export function inScope(operation: Operation, scope = new Set<Variable>()): Set<Variable> {
  const add = (terms: readonly string[]) => {
    for (const term of terms) if (isVariable(term)) scope.add(term);
    return scope;
  };
  switch (operation.kind) {
    case "bgp":
      return add(operation.triples.flat());
    case "path":
      return add([operation.subject, operation.object]);
    case "join":
    case "union":
      for (const operand of operation.operands) inScope(operand, scope);
      return scope;
    case "leftJoin":
      return inScope(operation.right, inScope(operation.left, scope));
    case "minus":
      return inScope(operation.left, scope);
    case "extend":
      return inScope(operation.input, add([operation.variable]));
    case "graph":
      return inScope(operation.input, add([operation.name]));
    case "values":
    case "service":
    case "project":
      return add(operation.variables);
    case "group":
      return add(operation.keys);
    case "filter":
    case "orderBy":
    case "distinct":
    case "reduced":
    case "slice":
      return inScope(operation.input, scope);
  }
}
