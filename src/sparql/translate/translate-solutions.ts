import type { Variable } from "../../rdf/term.js";
import { getOrCreate, unique } from "../../support/collections.js";
import type { Aggregate, Expression, Operation } from "../algebra.js";
import type * as Tree from "./tree.js";
import { inScope } from "./in-scope.js";
import { conjunction, type ExpressionScope, hasAggregate, translateExpression } from "./translate-expression.js";

/** The levels that a query's modifiers can put above its pattern. */
const MODIFIER_LEVELS = 4;

interface Assignment {
  readonly variable: Variable;
  readonly expression: Expression;
}

export interface Solutions {
  readonly operation: Operation;
  /** Those that SELECT names, or else all in scope. */
  readonly variables: readonly Variable[];
}

/** A query's pattern with its grouping, SELECT expressions and modifiers (sections 18.2.4 and 18.2.5). */
export function translateSolutions(query: Tree.Query, scope: ExpressionScope, pattern?: Operation): Solutions {
  const assignments = [...selectedBy(query), ...(query.group ?? [])].filter(
    (item) => "expression" in item && (item.variable !== undefined || !("termType" in item.expression)),
  );
  return scope.translation.below(MODIFIER_LEVELS + assignments.length, () => {
    const where = pattern ?? scope.pattern({ type: "group", patterns: query.where ?? [] });
    return translateClauses(query, where, scope);
  });
}

/** The join of the operands, flat and without the empty pattern. */
export function joined(parts: readonly Operation[]): Operation {
  const operands = parts
    .flatMap((part) => (part.kind === "join" ? part.operands : part))
    .filter((operand) => operand.kind !== "bgp" || operand.triples.length > 0);
  return operands.length > 1 ? { kind: "join", operands } : (operands.at(0) ?? { kind: "bgp", triples: [] });
}

export function filtered(input: Operation, condition: Expression | undefined): Operation {
  return condition === undefined ? input : { kind: "filter", input, condition };
}

function translateClauses(query: Tree.Query, where: Operation, scope: ExpressionScope): Solutions {
  const { translation } = scope;
  const grouping = isGrouped(query) ? new Grouping(where, query.group ?? [], scope) : undefined;
  const values = query.values === undefined ? [] : [translation.values(query.values)];

  const bound = grouping === undefined ? inScope(where) : new Set(grouping.keys);
  const modifierScope = grouping?.sampling(bound) ?? scope;
  const having = (query.having ?? []).map((condition) => translateExpression(condition, modifierScope));
  for (const block of values) inScope(block, bound);
  const { assignments, selected } = translateSelection(query, bound, grouping?.strict(bound) ?? scope);
  const conditions = (query.order ?? []).map(({ expression, descending = false }) => ({
    expression: translateExpression(expression, modifierScope),
    descending,
  }));

  let operation = joined([filtered(grouping?.operation() ?? where, conjunction(having)), ...values]);
  operation = extended(operation, assignments);
  if (conditions.length > 0) operation = { kind: "orderBy", input: operation, conditions };
  const variables = selected ?? translation.visible(bound);
  if (query.queryType === "SELECT") operation = { kind: "project", input: operation, variables };
  if (query.distinct) operation = { kind: "distinct", input: operation };
  if (query.reduced) operation = { kind: "reduced", input: operation };
  if (query.offset !== undefined || query.limit !== undefined) {
    const count = (position: number) => Number(translation.token(position).text);
    const offset = query.offset === undefined ? 0 : Math.min(count(query.offset), Number.MAX_SAFE_INTEGER);
    const limit = query.limit === undefined ? Infinity : count(query.limit);
    operation = { kind: "slice", input: operation, offset, limit };
  }
  return { operation, variables };
}

function selectedBy({ queryType, variables = [] }: Tree.Query): NonNullable<Tree.Query["variables"]> {
  return queryType === "SELECT" ? variables : [];
}

function isGrouped(query: Tree.Query): boolean {
  const items = [...selectedBy(query), ...(query.order ?? [])];
  const expressions = items.flatMap((item) => ("expression" in item ? [item.expression] : []));
  return query.group !== undefined || [...expressions, ...(query.having ?? [])].some(hasAggregate);
}

/** Adds the variables that the SELECT clause assigns to `bound`. For `*`, nothing is `selected`. */
function translateSelection(
  query: Tree.Query,
  bound: Set<Variable>,
  scope: ExpressionScope,
): { assignments: Assignment[]; selected?: Variable[] } {
  const { translation } = scope;
  const assignments: Assignment[] = [];
  const selected = new Set<Variable>();
  for (const item of selectedBy(query)) {
    if ("expression" in item) {
      const expression = translateExpression(item.expression, scope);
      const variable = translation.variable(item.variable);
      if (bound.has(variable) || selected.has(variable)) {
        throw translation.error(`AS cannot assign ${variable}, which is already in scope`);
      }
      assignments.push({ variable, expression });
      bound.add(variable);
      selected.add(variable);
    } else if (item.termType !== "Wildcard") {
      const variable = translation.variable(item);
      selected.add(scope.variable?.(variable) ?? variable);
    } else if (isGrouped(query)) {
      throw translation.error("SELECT * is not allowed with aggregates");
    }
  }
  return { assignments, selected: selected.size > 0 ? [...selected] : undefined };
}

function extended(operation: Operation, assignments: readonly Assignment[]): Operation {
  return assignments.reduce<Operation>((input, assignment) => ({ kind: "extend", input, ...assignment }), operation);
}

/** A query's GROUP BY, and the aggregates that the clauses above it ask for. */
class Grouping {
  readonly keys: readonly Variable[];
  private readonly assignments: Assignment[] = [];
  private readonly aggregates = new Map<string, Aggregate>();

  constructor(
    private readonly where: Operation,
    conditions: NonNullable<Tree.Query["group"]>,
    private readonly scope: ExpressionScope,
  ) {
    const { translation } = scope;
    const bound = inScope(where);
    const keys = conditions.map((condition) => {
      const expression = translateExpression(condition.expression, scope);
      const alias = condition.variable && translation.variable(condition.variable);
      if (expression.kind === "variable" && (alias ?? expression.name) === expression.name) return expression.name;
      const variable = alias ?? translation.freshVariable();
      if (bound.has(variable)) throw translation.error(`AS cannot assign ${variable}, which is already in scope`);
      bound.add(variable);
      this.assignments.push({ variable, expression });
      return variable;
    });
    this.keys = unique(keys);
  }

  /** For SELECT, where a variable that is not `bound` above the group is an error. */
  strict(bound: ReadonlySet<Variable>): ExpressionScope {
    return this.scopeWith((name) => {
      if (bound.has(name)) return name;
      throw this.scope.translation.error(`${name} must be in GROUP BY or within an aggregate`);
    });
  }

  /** For HAVING and ORDER BY, where such a variable stands for a sample of its values. */
  sampling(bound: ReadonlySet<Variable>): ExpressionScope {
    return this.scopeWith((name) => {
      if (bound.has(name)) return name;
      return this.variableFor({ name: "sample", distinct: false, expression: { kind: "variable", name } });
    });
  }

  operation(): Operation {
    const input = extended(this.where, this.assignments);
    return { kind: "group", input, keys: this.keys, aggregates: [...this.aggregates.values()] };
  }

  private scopeWith(variable: (name: Variable) => Variable): ExpressionScope {
    return { ...this.scope, variable, aggregate: (aggregate) => this.variableFor(aggregate) };
  }

  /** An aggregate that is written twice is computed once. */
  private variableFor(aggregate: Omit<Aggregate, "variable">): Variable {
    const create = () => ({ ...aggregate, variable: this.scope.translation.freshVariable() });
    return getOrCreate(this.aggregates, JSON.stringify(aggregate), create).variable;
  }
}
