/** From the algebra to plans. */
import { NO_TERM } from "../../rdf/quad-sink.js";
import { isVariable } from "../../rdf/term.js";
import type { Expression, Operation } from "../algebra.js";
import { compileValue } from "../expressions/compile-expression.js";
import { bindingGraph, graphPattern, inEachGraph } from "./active-graph.js";
import { basicPattern, connectedParts } from "./basic-pattern.js";
import { extend, leftJoin, semiJoin, union } from "./combinators.js";
import { ExistsHoister, restrict } from "./conditions.js";
import { group } from "./group.js";
import { hiding } from "./hiding.js";
import { join } from "./join.js";
import { callsAny, hasVolatile, isVolatile, type Name, type Names, namesIn, namesInExpression } from "./mentions.js";
import { distinct, slice } from "./modifiers.js";
import { orderBy } from "./order.js";
import { pathPattern } from "./paths.js";
import { covers, NO_REGISTERS, outside, type Plan, unionOf, within } from "./plan.js";
import { NEVER_BOUND, type Scope } from "./scope.js";
import { tabled, values } from "./tabled.js";

type Of<Kind extends Operation["kind"]> = Operation & { readonly kind: Kind };

/** With `wanted`, only the set of solutions for those names matters: not how often each comes, nor the other names. */
function planOperation(operation: Operation, scope: Scope, wanted?: Names): Plan {
  switch (operation.kind) {
    case "bgp":
      return basicPattern(operation.triples, scope, wanted);
    case "path":
      return pathPattern(operation.subject, operation.path, operation.object, scope);
    case "join":
      return planJoin(operation.operands, scope, wanted);
    case "union":
      return union(operation.operands.map((operand) => planOperation(operand, scope, wanted)));
    case "leftJoin":
      return planLeftJoin(operation, scope, wanted);
    case "minus":
      return planMinus(operation, scope, wanted);
    case "filter":
      return planFilter(operation, scope, wanted);
    case "extend":
      return planExtend(operation, scope, wanted);
    case "graph": {
      const { name, input } = operation;
      const needed = alsoWanted(wanted, isVariable(name) ? [name] : []);
      return graphPattern(name, (inner) => planOperation(input, inner, needed), scope);
    }
    case "values": {
      const rows = operation.rows.map((row) =>
        row.map((term) => (term === undefined ? NO_TERM : scope.terms.id(term))),
      );
      return values(scope.registers(operation.variables), rows, scope.meter);
    }
    case "service":
      throw new Error("SERVICE must be resolved before evaluation");
    case "group":
      return once(planGroup(operation, scope), operation, scope);
    case "reduced":
      return planOperation(operation.input, scope, wanted);
    case "project":
      if (operation.input.kind === "orderBy") return once(planSequence(operation, scope, wanted), operation, scope);
      return planOperation(operation.input, scope.projecting(operation.variables), wanted);
    case "orderBy":
    case "distinct":
    case "slice":
      return once(planSequence(operation, scope, wanted), operation, scope);
  }
}

/** Plans an operation with its solution modifiers. The plan streams, but no outer binding may flow into it. */
export function planSequence(operation: Operation, outer: Scope, wanted?: Names): Plan {
  const sliced = operation.kind === "slice" ? operation : undefined;
  const unsliced = sliced?.input ?? operation;
  const isDistinct = unsliced.kind === "distinct" || unsliced.kind === "reduced";
  const projection = isDistinct ? unsliced.input : unsliced;
  const body = projection.kind === "project" ? projection.input : projection;
  const scope = projection.kind === "project" ? outer.projecting(projection.variables) : outer;
  const visible = new Set([...namesIn(projection)].filter(isVariable));
  const columns = scope.registers(visible);
  const wantedAbove = sliced === undefined ? wanted : undefined;
  const needed = isDistinct ? visible : wantedAbove;
  const deduplicated = (plan: Plan) => (isDistinct ? distinct(plan, columns, scope.meter) : plan);
  const cut = (plan: Plan) => (sliced === undefined ? plan : slice(plan, sliced.offset, sliced.limit));
  if (body.kind !== "orderBy") return cut(deduplicated(planOperation(body, scope, needed)));

  const expressions = body.conditions.map(({ expression }) => expression);
  const planOrdered = () => {
    const input = planOperation(body.input, scope, wantedBelow(needed, expressions));
    // If the order follows from what is projected, duplicates can go first, and LIMIT then bounds the sorting.
    const goFirst = expressions.every((part) => covers<Name>(visible, namesInExpression(part)) && !isVolatile(part));
    const limit = sliced !== undefined && (goFirst || !isDistinct) ? sliced.offset + sliced.limit : Infinity;
    const hoister = new ExistsHoister(goFirst ? deduplicated(input) : input, scope, planOperation);
    const criteria = body.conditions.map(({ expression, descending }) => ({
      value: compileValue(hoister.hoist(expression), scope),
      descending,
    }));
    const ordered = orderBy(hoister.plan, criteria, columns, limit, scope);
    return goFirst ? ordered : deduplicated(ordered);
  };
  return sliced === undefined ? planOrdered() : cut(scope.evaluation.nonMonotonic("ORDER BY with LIMIT", planOrdered));
}

function once(plan: Plan, operation: Operation, scope: Scope): Plan {
  return inEachGraph(tabled(plan, namesIn(operation), scope), scope);
}

/** For an operand that runs once for each solution of another, and must have the same solutions every time. */
function planRepeatable(operation: Operation, scope: Scope, wanted?: Names): Plan {
  const plan = planOperation(operation, scope, wanted);
  return hasVolatile(operation) ? once(plan, operation, scope) : plan;
}

function alsoWanted(wanted: Names | undefined, ...more: Iterable<Name>[]): Names | undefined {
  return wanted && unionOf([wanted, ...more]);
}

/** A volatile expression tells equal solutions apart, so all of them count. */
function wantedBelow(wanted: Names | undefined, expressions: readonly Expression[]): Names | undefined {
  if (wanted === undefined || expressions.some(isVolatile)) return undefined;
  return unionOf([wanted, ...expressions.map(namesInExpression)]);
}

function planJoin(operations: readonly Operation[], scope: Scope, wanted?: Names): Plan {
  const operands = operations.flatMap(joinOperands);
  if (operands.length === 1) return planOperation(operands[0], scope, wanted);
  const seen = new Set<Name>();
  const shared = new Set<Name>();
  for (const operand of operands) {
    for (const name of namesIn(operand)) (seen.has(name) ? shared : seen).add(name);
  }
  const needed = alsoWanted(wanted, shared);
  return join(operands.map((operand) => planRepeatable(operand, scope, needed)));
}

/** Unconnected parts of a basic graph pattern become operands, since another operand or a test may come between. */
function joinOperands(operation: Operation): Operation[] {
  if (operation.kind === "join") return operation.operands.flatMap(joinOperands);
  if (operation.kind !== "bgp") return [operation];
  return connectedParts(operation.triples).map((triples) => ({ kind: "bgp", triples }));
}

function planFilter({ input, condition }: Of<"filter">, scope: Scope, wanted?: Names): Plan {
  const plan = planJoin([input], scope, wantedBelow(wanted, [condition]));
  const read = scope.registers(namesInExpression(condition));
  return hiding(restrict(plan, condition, scope, planOperation), outside(read, plan.certain), scope);
}

function planLeftJoin(operation: Of<"leftJoin">, scope: Scope, wanted?: Names): Plan {
  const conditions = operation.condition === undefined ? [] : [operation.condition];
  const needed = wantedBelow(wanted, conditions);
  const left = bindingGraph(planOperation(operation.left, scope, alsoWanted(needed, namesIn(operation.right))), scope);
  const right = scope.evaluation.nonMonotonic("OPTIONAL", () => {
    const plan = planRepeatable(operation.right, scope, alsoWanted(needed, namesIn(operation.left)));
    return operation.condition === undefined ? plan : restrict(plan, operation.condition, scope, planOperation);
  });
  const read = unionOf([right.possible, ...conditions.map((part) => scope.registers(namesInExpression(part)))]);
  return hiding(leftJoin(left, right), outside(read, left.certain), scope);
}

function planMinus(operation: Of<"minus">, scope: Scope, wanted?: Names): Plan {
  const mentioned = namesIn(operation.right);
  const common = new Set(within(mentioned, namesIn(operation.left)));
  const left = bindingGraph(planOperation(operation.left, scope, alsoWanted(wanted, common)), scope);
  const right = scope.evaluation.nonMonotonic("MINUS", () => planOperation(operation.right, scope, common));
  const shared = within(within(scope.registers(common), left.possible), right.possible);
  if (shared.length === 0) return left;

  // Where the two sides are sure to share a variable, few solutions on the left are better looked up one by one.
  const alwaysShare = within(within(shared, left.certain), right.certain).some(
    (register) => scope.substitute(register) === NEVER_BOUND,
  );
  const probes = () => left.estimate(NO_REGISTERS) * Math.max(right.estimate(left.certain), 1);
  if (alwaysShare && !hasVolatile(operation.right) && probes() < right.estimate(NO_REGISTERS)) {
    return hiding(semiJoin(left, right.run, false), outside(right.possible, left.certain), scope);
  }
  const table = tabled(right, mentioned, scope, new Set(shared));
  const overlapping = (registers: Int32Array) =>
    table.run(registers, (register) => registers[scope.substitute(register)] === NO_TERM);
  return hiding(semiJoin(left, overlapping, false), outside(shared, left.certain), scope);
}

function planExtend(operation: Of<"extend">, scope: Scope, wanted?: Names): Plan {
  const { variable, expression } = operation;
  const input = planOperation(operation.input, scope, wantedBelow(wanted, [expression]));
  const hoister = new ExistsHoister(input, scope, planOperation);
  const value = compileValue(hoister.hoist(expression), scope, hasMadeBlankNodes(operation.input));
  const target = scope.register(variable);
  const read = scope.registers(namesInExpression(expression));
  const plan = hiding(extend(hoister.plan, target, value, scope.meter), outside(read, input.certain), scope);
  return scope.activeGraph === undefined ? hashedByTarget(plan, operation, scope) : plan;
}

const BNODE = new Set(["bnode"]);

/** A run of extensions works on one solution, within which BNODE gives each label one node. */
function hasMadeBlankNodes(operation: Operation): boolean {
  return operation.kind === "extend" && (callsAny(operation.expression, BNODE) || hasMadeBlankNodes(operation.input));
}

/** A computed value has no index. A join on that alone would run the whole plan for each solution, so it gets a table. */
function hashedByTarget(plan: Plan, operation: Of<"extend">, scope: Scope): Plan {
  const target = scope.register(operation.variable);
  const substitute = scope.substitute(target);
  let table: Plan | undefined;
  return {
    ...plan,
    absorb: (test) => {
      const absorbed = plan.absorb?.(test);
      return absorbed && hashedByTarget(absorbed, operation, scope);
    },
    run(registers) {
      if (registers[target] === registers[substitute]) return plan.run(registers);
      for (const register of plan.certain) {
        if (registers[register] !== NO_TERM) return plan.run(registers);
      }
      table ??= tabled(plan, namesIn(operation), scope);
      return table.run(registers);
    },
  };
}

function planGroup({ input, keys, aggregates }: Of<"group">, scope: Scope): Plan {
  const expressions = aggregates.flatMap(({ expression }) => expression ?? []);
  const ignoresRepeats = aggregates.every(
    ({ name, distinct, expression }) => expression !== undefined && (distinct || name === "min" || name === "max"),
  );
  const wanted = ignoresRepeats ? wantedBelow(new Set(keys), expressions) : undefined;
  const planInput = () => planOperation(input, scope, wanted);
  const plan = aggregates.length === 0 ? planInput() : scope.evaluation.nonMonotonic("an aggregate", planInput);
  const hoister = new ExistsHoister(plan, scope, planOperation);
  const hoisted = aggregates.map((aggregate) => ({
    ...aggregate,
    expression: aggregate.expression && hoister.hoist(aggregate.expression),
  }));
  const visible = scope.registers([...namesIn(input)].filter(isVariable));
  return group(hoister.plan, scope.registers(keys), hoisted, visible, scope);
}
