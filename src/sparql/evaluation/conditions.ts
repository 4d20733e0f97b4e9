/** Expressions within plans: conditions, and EXISTS. */
import { PAUSE } from "../../engine/datalog/join.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { type Iri, isIri, literal, type Variable } from "../../rdf/term.js";
import { XSD } from "../../rdf/vocabulary.js";
import { unique } from "../../support/collections.js";
import type { Expression, Operation } from "../algebra.js";
import { compileTest } from "../expressions/compile-expression.js";
import { bindingGraph } from "./active-graph.js";
import { filter, hasMatch, pushDown, semiJoin } from "./combinators.js";
import { join } from "./join.js";
import { callsAny, isVolatile, type Names, namesIn, namesInExpression, subexpressions } from "./mentions.js";
import { covers, type Operator, type Plan } from "./plan.js";
import type { Scope } from "./scope.js";
import { values } from "./tabled.js";

export type Planner = (operation: Operation, scope: Scope, wanted?: Names) => Plan;

const SLOW_CALLS = new Set(["regex", "replace"]);
const NEGATION = "NOT EXISTS";

/** The solutions that satisfy a condition, which sees all that is bound. Each conjunct goes as far in as it can. */
export function restrict(input: Plan, condition: Expression, scope: Scope, planner: Planner): Plan {
  const conjuncts = conjunctsOf(condition);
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
    const pattern = scope.evaluation.nonMonotonic(NEGATION, () => substituted(negated.pattern, scope, planner));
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
  constructor(
    /** The input, extended with the variables of all that has been hoisted. */
    public plan: Plan,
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

  private answer(pattern: Operation): Variable {
    const { scope, planner } = this;
    const input = bindingGraph(this.plan, scope);
    const matches = scope.evaluation.nonMonotonic("EXISTS", () => substituted(pattern, scope, planner));
    const name = scope.newVariable();
    const target = scope.register(name);
    const [yes, no] = ["true", "false"].map((text) => scope.terms.id(literal(text, XSD.boolean)));
    this.plan = {
      ...input,
      absorb: undefined,
      *run(registers) {
        try {
          for (const outcome of input.run(registers)) {
            if (outcome !== PAUSE) registers[target] = (yield* hasMatch(matches(registers))) ? yes : no;
            yield outcome;
          }
        } finally {
          registers[target] = NO_TERM;
        }
      },
    };
    return name;
  }
}
