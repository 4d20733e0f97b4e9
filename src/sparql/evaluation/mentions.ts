/** What can be read off an operation without planning it. */
import { type BlankNode, isBlankNode, isVariable, type Variable } from "../../rdf/term.js";
import type { Expression, Operation } from "../algebra.js";
import { unionOf } from "./plan.js";

/** What gets a register. */
export type Name = Variable | BlankNode;
export type Names = ReadonlySet<Name>;

const VOLATILE_CALLS = new Set(["rand", "bnode", "uuid", "struuid"]);

export function isName(term: string): term is Name {
  return isVariable(term) || isBlankNode(term);
}

const namesByOperation = new WeakMap<Operation, Names>();

/** Every name that the operation mentions, but for those that a subquery keeps to itself. */
export function namesIn(operation: Operation): Names {
  let names = namesByOperation.get(operation);
  if (names === undefined) {
    const { inputs, expressions } = partsOf(operation);
    const inner = operation.kind === "project" ? [] : [...inputs.map(namesIn), ...expressions.map(namesInExpression)];
    names = unionOf([ownTerms(operation).filter(isName), ...inner]);
    namesByOperation.set(operation, names);
  }
  return names;
}

export function namesInExpression(expression: Expression): Names {
  return unionOf(
    subexpressions(expression).map((part): Iterable<Name> => {
      if (part.kind === "exists") return namesIn(part.pattern);
      return part.kind === "variable" ? [part.name] : [];
    }),
  );
}

/** The expression and all within it, but not those in the pattern of an EXISTS. */
export function subexpressions(expression: Expression): Expression[] {
  const all = [expression];
  for (const part of all) {
    if (part.kind === "call" || part.kind === "function") for (const argument of part.args) all.push(argument);
  }
  return all;
}

export function callsAny(expression: Expression, names: ReadonlySet<string>): boolean {
  return subexpressions(expression).some((part) => part.kind === "call" && names.has(part.name));
}

/** Whether it may have another value each time. */
export function isVolatile(expression: Expression): boolean {
  return callsAny(expression, VOLATILE_CALLS);
}

/** Whether it may have other solutions each time. */
export function hasVolatile(operation: Operation): boolean {
  const { inputs, expressions } = partsOf(operation);
  return expressions.some(isVolatile) || inputs.some(hasVolatile);
}

/** The blank nodes that link a path to a basic graph pattern, to another path or to itself, and so need a value. */
export function linkingBlankNodes(root: Operation): Names {
  const seen = new Set<Name>();
  const linking = new Set<Name>();
  const operations = [root];
  for (const operation of operations) {
    for (const name of ownTerms(operation).filter(isBlankNode)) (seen.has(name) ? linking : seen).add(name);
    const { inputs, expressions } = partsOf(operation);
    for (const input of inputs) operations.push(input);
    for (const part of expressions.flatMap(subexpressions)) {
      if (part.kind === "exists") operations.push(part.pattern);
    }
  }
  return linking;
}

/** The terms that the operation itself has, outside its expressions. */
export function ownTerms(operation: Operation): readonly string[] {
  switch (operation.kind) {
    case "bgp":
      return [...unionOf<string>(operation.triples)];
    case "path":
      return [operation.subject, operation.object];
    case "extend":
      return [operation.variable];
    case "graph":
      return [operation.name];
    case "values":
    case "service":
    case "project":
      return operation.variables;
    case "group":
      return [...operation.keys, ...operation.aggregates.map(({ variable }) => variable)];
    default:
      return [];
  }
}

export function partsOf(operation: Operation): { inputs: readonly Operation[]; expressions: readonly Expression[] } {
  const parts = (inputs: readonly Operation[], expressions: readonly (Expression | undefined)[] = []) => ({
    inputs,
    expressions: expressions.filter((expression) => expression !== undefined),
  });
  const expressionsOf = (items: readonly { readonly expression?: Expression }[]) =>
    items.map(({ expression }) => expression);
  switch (operation.kind) {
    case "bgp":
    case "path":
    case "values":
    case "service":
      return parts([]);
    case "join":
    case "union":
      return parts(operation.operands);
    case "leftJoin":
      return parts([operation.left, operation.right], [operation.condition]);
    case "minus":
      return parts([operation.left, operation.right]);
    case "filter":
      return parts([operation.input], [operation.condition]);
    case "extend":
      return parts([operation.input], [operation.expression]);
    case "group":
      return parts([operation.input], expressionsOf(operation.aggregates));
    case "orderBy":
      return parts([operation.input], expressionsOf(operation.conditions));
    case "graph":
    case "project":
    case "distinct":
    case "reduced":
    case "slice":
      return parts([operation.input]);
  }
}
