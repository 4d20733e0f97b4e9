import type { Expression, Operation, TriplePattern, VariableOrTerm } from "../algebra.js";

type Replace = (operation: Operation) => Operation;

/** Puts every operation of a tree through `replace`, from the leaves up, those within EXISTS included. */
export function replaceOperations(root: Operation, replace: Replace): Operation {
  return replace(withParts(root, (part) => replaceOperations(part, replace)));
}

/** All the operations of one kind in a tree. */
export function operationsOfKind<Kind extends Operation["kind"]>(
  root: Operation,
  kind: Kind,
): (Operation & { kind: Kind })[] {
  const isOfKind = (operation: Operation): operation is Operation & { kind: Kind } => operation.kind === kind;
  const found: Operation[] = [];
  replaceOperations(root, (operation) => {
    found.push(operation);
    return operation;
  });
  return found.filter(isOfKind);
}

/** A basic graph pattern with its subjects and objects renamed. */
export function renamedPattern(
  triples: readonly TriplePattern[],
  rename: (term: VariableOrTerm) => VariableOrTerm,
): Operation {
  return { kind: "bgp", triples: triples.map(([from, property, to]) => [rename(from), property, rename(to)]) };
}

function withParts(operation: Operation, replace: Replace): Operation {
  const within = (expression: Expression) => withPatterns(expression, replace);
  switch (operation.kind) {
    case "bgp":
    case "path":
    case "values":
    case "service":
      return operation;
    case "join":
    case "union":
      return { ...operation, operands: operation.operands.map(replace) };
    case "leftJoin": {
      const { left, right, condition } = operation;
      return { ...operation, left: replace(left), right: replace(right), condition: condition && within(condition) };
    }
    case "minus":
      return { ...operation, left: replace(operation.left), right: replace(operation.right) };
    case "filter":
      return { ...operation, input: replace(operation.input), condition: within(operation.condition) };
    case "extend":
      return { ...operation, input: replace(operation.input), expression: within(operation.expression) };
    case "group": {
      const aggregates = operation.aggregates.map((aggregate) => ({
        ...aggregate,
        expression: aggregate.expression && within(aggregate.expression),
      }));
      return { ...operation, input: replace(operation.input), aggregates };
    }
    case "orderBy": {
      const conditions = operation.conditions.map((key) => ({ ...key, expression: within(key.expression) }));
      return { ...operation, input: replace(operation.input), conditions };
    }
    case "graph":
    case "project":
    case "distinct":
    case "reduced":
    case "slice":
      return { ...operation, input: replace(operation.input) };
  }
}

function withPatterns(expression: Expression, replace: Replace): Expression {
  switch (expression.kind) {
    case "term":
    case "variable":
      return expression;
    case "call":
    case "function":
      return { ...expression, args: expression.args.map((arg) => withPatterns(arg, replace)) };
    case "exists":
      return { ...expression, pattern: replace(expression.pattern) };
  }
}
