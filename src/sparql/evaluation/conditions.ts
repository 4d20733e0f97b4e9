/** Expressions within plans: conditions, and EXISTS. */
import { MATCH } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { type Iri, isIri, literal, type Variable } from "../../rdf/term.js";
import { XSD } from "../../rdf/vocabulary.js";
import { unique } from "../../support/collections.js";
import type { Expression, Operation } from "../algebra.js";
import { compileTest } from "../expressions/compile-expression.js";
import { bindingGraph } from "./active-graph.js";
import { filter, hasMatch, pushDown, semiJoin } from "./combinators.js";
import { join } from "./join.js";
import { callsAny, isVolatile, type Names, namesIn, namesInExpression, subexpressions } from "./mentions.js";
import { covers, type Operator, type Plan, unbind } from "./plan.js";
import type { Scope } from "./scope.js";
import { values } from "./tabled.js";

export type Planner = (operation: Operation, scope: Scope, wanted?: Names) => Plan;

const SLOW_CALLS = new Set(["regex", "replace"]);

/** Further conjuncts stay together, so that a huge condition makes neither a deep plan nor a slow one. */
const MOST_CONJUNCTS = 24;

/** The solutions that satisfy a condition, which sees all that is bound. Each conjunct goes as far in as it can. */
export function restrict(input: Plan, condition: Expression, scope: Scope, planner: Planner): Plan {
  const conjuncts = conjunctsOf(condition);
  const rest = conjuncts.splice(MOST_CONJUNCTS);
  if (rest.length > 0) conjuncts.push(rest.length === 1 ? rest[0] : { kind: "call", name: "&&", args: rest });
  const choices: Plan[] = [];
  let plan = input;
  for (const conjunct of conjuncts.filter((part) => !hasExists(part))) {
    const choice = asChoice(conjunct);
    const registers = new Set(scope.registers(namesInExpression(conjunct)));
    if (registers.size === 0 || !covers(input.certain, registers) || isVolatile(conjunct)) {
      plan = filter(plan, compileTest(conjunct, scope));
    } else if (choice === undefined) {
      const isQuick = !callsAny(conjunct, SLOW_CALLS);
      plan = pushDown(plan, { registers, passes: compileTest(conjunct, scope), isQuick });
    } else {
      const rows = choice.iris.map((iri) => [scope.terms.id(iri)]);
      choices.push(values([scope.register(choice.variable)], rows, scope.meter));
    }
  }
  plan = join([...choices, plan]);
  for (const conjunct of conjuncts.filter(hasExists)) plan = restrictByExists(plan, conjunct, scope, planner);
  return plan;
}

function conjunctsOf(condition: Expression): Expression[] {
  return condition.kind === "call" && condition.name === "&&" ? condition.args.flatMap(conjunctsOf) : [condition];
}

function hasExists(expression: Expression): boolean {
  return subexpressions(expression).some(({ kind }) => kind === "exists");
}

/** A condition that holds just if a variable is one of some IRIs. An IRI equals nothing but itself. */
function asChoice(condition: Expression): { variable: Variable; iris: Iri[] } | undefined {
  if (condition.kind !== "call") return undefined;
  const { name, args } = condition;
  if (name === "||") {
    const choices = args.map(asChoice);
    const variable = choices[0]?.variable;
    if (variable === undefined || choices.some((choice) => choice?.variable !== variable)) return undefined;
    return { variable, iris: unique(choices.flatMap((choice) => choice?.iris ?? [])) };
  }
  if (name !== "=" && name !== "sameterm" && name !== "in") return undefined;
  const [tested, ...candidates] = name !== "in" && args[0].kind === "term" ? args.toReversed() : args;
  const iris = candidates.flatMap((part) => (part.kind === "term" && isIri(part.term) ? [part.term] : []));
  if (tested.kind !== "variable" || iris.length < candidates.length) return undefined;
  return { variable: tested.name, iris: unique(iris) };
}

function restrictByExists(input: Plan, condition: Expression, scope: Scope, planner: Planner): Plan {
  if (condition.kind === "exists") {
    return semiJoin(bindingGraph(input, scope), substituted(condition.pattern, scope, planner), true);
  }
  const negated = condition.kind === "call" && condition.name === "!" ? condition.args[0] : undefined;
  if (negated?.kind === "exists") {
    const pattern = scope.evaluation.nonMonotonic("NOT EXISTS", () => substituted(negated.pattern, scope, planner));
    return semiJoin(bindingGraph(input, scope), pattern, false);
  }
  const hoister = new ExistsHoister(input, scope, planner);
  const passes = compileTest(hoister.hoist(condition), scope);
  return filter(hoister.plan, passes);
}

/** The pattern of an EXISTS, with the terms that are bound on entry in place of their variables. */
function substituted(pattern: Operation, scope: Scope, planner: Planner): Operator {
  const variables = scope.registers(namesIn(pattern));
  const substitutes = variables.map(() => scope.evaluation.newRegister());
  const inner = scope.substituting(new Map(variables.map((register, at) => [register, substitutes[at]])));
  const plan = planner(pattern, inner, new Set());
  return (registers) => {
    for (let at = 0; at < variables.length; at++) registers[substitutes[at]] = registers[variables[at]];
    return plan.run(registers);
  };
}

/** Expressions cannot pause, so each EXISTS in one is answered beforehand, into a hidden variable. */
export class ExistsHoister {
  private readonly hoisted: { readonly target: Register; readonly matches: Operator }[] = [];

  constructor(
    private readonly input: Plan,
    private readonly scope: Scope,
    private readonly planner: Planner,
  ) {}

  hoist(expression: Expression): Expression {
    switch (expression.kind) {
      case "term":
      case "variable":
        return expression;
      case "call":
      case "function":
        return { ...expression, args: expression.args.map((argument) => this.hoist(argument)) };
      case "exists":
        return { kind: "variable", name: this.answer(expression.pattern) };
    }
  }

  /** The input, with a value in the variable of each EXISTS that has been hoisted. */
  get plan(): Plan {
    const { hoisted, scope } = this;
    if (hoisted.length === 0) return this.input;
    const input = bindingGraph(this.input, scope);
    const targets = hoisted.map(({ target }) => target);
    const [yes, no] = ["true", "false"].map((text) => scope.terms.id(literal(text, XSD.boolean)));
    return {
      ...input,
      absorb: undefined,
      *run(registers) {
        try {
          for (const outcome of input.run(registers)) {
            if (outcome === MATCH) {
              for (const { target, matches } of hoisted)
                registers[target] = (yield* hasMatch(matches(registers))) ? yes : no;
            }
            yield outcome;
          }
        } finally {
          unbind(registers, targets);
        }
      },
    };
  }

  private answer(pattern: Operation): Variable {
    const { scope, planner } = this;
    const matches = scope.evaluation.nonMonotonic("EXISTS", () => substituted(pattern, scope, planner));
    const name = scope.newVariable();
    this.hoisted.push({ target: scope.register(name), matches });
    return name;
  }
}
