import { isLiteral, isVariable, literalParts, type Variable } from "../../rdf/term.js";
import type { Aggregate, Expression, Operation } from "../algebra.js";
import type * as Tree from "./tree.js";
import type { Translation } from "./translation.js";

/** What an expression's meaning depends on, beside its text. */
export interface ExpressionScope {
  readonly translation: Translation;
  /** Translates the pattern of an EXISTS. */
  readonly pattern: (pattern: Tree.Pattern) => Operation;
  /** Gives the variable that stands for an aggregate. Absent where none is allowed. */
  readonly aggregate?: (aggregate: Omit<Aggregate, "variable">) => Variable;
  /** Gives the variable that stands for one outside any aggregate. */
  readonly variable?: (name: Variable) => Variable;
}

const CANONICAL_NAMES: Readonly<Partial<Record<string, string>>> = {
  UPLUS: "+",
  UMINUS: "-",
  uri: "iri",
  isuri: "isiri",
};

/** The functions whose arguments the grammar does not count. Each has one optional argument beyond these. */
const REQUIRED_ARGUMENTS: Readonly<Partial<Record<string, number>>> = { substr: 2, regex: 2, replace: 3 };

export function translateExpression(node: Tree.Expression, scope: ExpressionScope): Expression {
  const { translation } = scope;
  if ("termType" in node) {
    const term = translation.term(node);
    return isVariable(term) ? { kind: "variable", name: scope.variable?.(term) ?? term } : { kind: "term", term };
  }
  return translation.below(1, (): Expression => {
    switch (node.type) {
      case "operation":
        return translateOperation(node, scope);
      case "aggregate":
        return { kind: "variable", name: translateAggregate(node, scope) };
      case "functionCall": {
        const iri = translation.iri(node.function);
        if (node.distinct) throw translation.error(`${iri} is not a known aggregate, so it cannot take DISTINCT`);
        return { kind: "function", iri, args: node.args.map((arg) => translateExpression(arg, scope)) };
      }
    }
  });
}

export function conjunction(conditions: readonly Expression[]): Expression | undefined {
  return conditions.length > 1 ? { kind: "call", name: "&&", args: conditions } : conditions.at(0);
}

export function hasAggregate(expression: Tree.Expression): boolean {
  const pending = [expression];
  for (const node of pending) {
    if ("termType" in node) continue;
    if (node.type === "aggregate") return true;
    if (node.type === "operation" && isExists(node)) continue;
    for (const arg of node.args.flat()) pending.push(arg);
  }
  return false;
}

function isExists(node: Tree.Call | Tree.Exists): node is Tree.Exists {
  return node.operator === "exists" || node.operator === "notexists";
}

function translateOperation(node: Tree.Call | Tree.Exists, scope: ExpressionScope): Expression {
  if (isExists(node)) {
    const exists: Expression = { kind: "exists", pattern: scope.pattern(node.args[0]) };
    return node.operator === "exists" ? exists : { kind: "call", name: "!", args: [exists] };
  }
  const name = CANONICAL_NAMES[node.operator] ?? node.operator;
  const operands = name === "&&" || name === "||" ? chainOf(node) : node.args.flat();
  const args = operands.map((operand) => translateExpression(operand, scope));
  const required = REQUIRED_ARGUMENTS[name];
  if (required !== undefined && args.length !== required && args.length !== required + 1) {
    throw scope.translation.error(`${name.toUpperCase()} takes ${required} or ${required + 1} arguments`);
  }
  return { kind: "call", name, args };
}

/** The operands of a run of one operator, which the grammar nests to the left. */
function chainOf(chain: Tree.Call): Tree.Expression[] {
  const operands: Tree.Expression[] = [];
  let left: Tree.Expression = chain;
  while ("operator" in left && !isExists(left) && left.operator === chain.operator) {
    const args: Tree.Expression[] = left.args.flat();
    operands.push(args[1]);
    left = args[0];
  }
  return [left, ...operands.reverse()];
}

function translateAggregate(node: Tree.Aggregate, { translation, pattern, aggregate }: ExpressionScope): Variable {
  const { aggregation: name, distinct } = node;
  const isStar = "termType" in node.expression && node.expression.termType === "Wildcard";
  const expression = isStar ? undefined : translateExpression(node.expression, { translation, pattern });
  if (aggregate === undefined) {
    const where = "only in SELECT, HAVING and ORDER BY, and not within another aggregate";
    throw translation.error(`${name.toUpperCase()} is allowed ${where}`);
  }
  return aggregate({ name, distinct, expression, separator: separatorOf(node, translation) });
}

function separatorOf({ separator }: Tree.Aggregate, translation: Translation): string | undefined {
  if (separator === undefined || separator === " ") return separator;
  const { text } = translation.token(separator);
  if (!isLiteral(text) || !text.endsWith('"')) throw translation.error("a separator must be a plain string");
  return literalParts(text).lexical;
}
