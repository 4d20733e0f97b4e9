/** Turns an expression into closures over the registers, which hold one solution's ids. */
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { ScopsError } from "../../support/errors.js";
import { counted, printable } from "../../support/text.js";
import type { Expression } from "../algebra.js";
import { castTo } from "./casts.js";
import { compare, equals } from "./comparison.js";
import { type ExpressionContext, ExpressionState } from "./context.js";
import { equalityTest, idReader, membershipTest, termTest, type Test } from "./id-tests.js";
import { NUMERIC_FUNCTIONS } from "./numeric-functions.js";
import { effectiveBooleanValue, fromBoolean, fromTerm, type Operand } from "./operand.js";
import type { SparqlFunction } from "./sparql-function.js";
import { TERM_FUNCTIONS } from "./term-functions.js";
import { TEXT_FUNCTIONS } from "./text-functions.js";
import { TIME_FUNCTIONS } from "./time-functions.js";

export type { ExpressionContext };

type Evaluator = (registers: Int32Array) => Operand | undefined;

const FUNCTIONS = new Map(
  Object.entries({ ...TERM_FUNCTIONS, ...TEXT_FUNCTIONS, ...NUMERIC_FUNCTIONS, ...TIME_FUNCTIONS }),
);

const ORDERINGS = new Map<string, (order: number) => boolean>([
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);

/**
 * The result is `NO_TERM` for an error. With `sharesLabels`, BNODE gives a label the node that the expression evaluated
 * just before gave it, as both are about one solution.
 */
export function compileValue(
  expression: Expression,
  context: ExpressionContext,
  sharesLabels = false,
): (registers: Int32Array) => TermId {
  const read = idReader(expression, context);
  if (read !== undefined) return read;
  const evaluate = compileOperand(expression, context, sharesLabels);
  return (registers) => {
    const operand = evaluate(registers);
    return operand === undefined ? NO_TERM : context.terms.id(operand.term);
  };
}

/** A filter's condition: an error counts as false. */
export function compileTest(expression: Expression, context: ExpressionContext): (registers: Int32Array) => boolean {
  const compiler = new Compiler(context);
  const test = compiler.whole(compiler.test(expression), false);
  return (registers) => test(registers) === true;
}

/** For a result that is consumed at once, and so needs no id. */
export function compileOperand(expression: Expression, context: ExpressionContext, sharesLabels = false): Evaluator {
  const compiler = new Compiler(context);
  return compiler.whole(compiler.operand(expression), sharesLabels);
}

class Compiler {
  private readonly state: ExpressionState;
  private makesBlankNodes = false;

  constructor(private readonly context: ExpressionContext) {
    this.state = ExpressionState.of(context);
  }

  /** Wraps the outermost closure, so that each of its runs is one evaluation. */
  whole<Result>(evaluate: (registers: Int32Array) => Result, sharesLabels: boolean): (registers: Int32Array) => Result {
    const forgetsLabels = this.makesBlankNodes && !sharesLabels;
    return (registers) => {
      this.state.startEvaluation();
      if (forgetsLabels) this.state.forgetLabels();
      return evaluate(registers);
    };
  }

  test(expression: Expression): Test {
    const test = expression.kind === "call" ? this.logicalForm(expression.name, expression.args) : undefined;
    if (test !== undefined) return test;
    const evaluate = this.operand(expression);
    return (registers) => effectiveBooleanValue(evaluate(registers));
  }

  operand(expression: Expression): Evaluator {
    switch (expression.kind) {
      case "term": {
        const constant = fromTerm(expression.term);
        return () => constant;
      }
      case "variable": {
        const register = this.context.register(expression.name);
        return (registers) => this.state.operand(registers[register]);
      }
      case "call":
        return this.call(expression.name, expression.args);
      case "function":
        return this.apply(expression.iri, castTo(expression.iri), expression.args);
      case "exists":
        throw new Error("EXISTS must be bound to a variable before its expression is compiled");
    }
  }

  private call(name: string, args: readonly Expression[]): Evaluator {
    if (name === "bnode") this.makesBlankNodes = true;
    if (name === "if") return this.conditional(args);
    if (name === "coalesce") return this.coalesce(args);
    const test = this.logicalForm(name, args);
    if (test !== undefined) return (registers) => fromBoolean(test(registers));
    return this.apply(name.toUpperCase(), FUNCTIONS.get(name), args);
  }

  /** The calls whose result is a truth value that needs no operand to carry it. */
  private logicalForm(name: string, args: readonly Expression[]): Test | undefined {
    switch (name) {
      case "||":
      case "&&":
        return connective(
          name === "||",
          args.map((argument) => this.test(argument)),
        );
      case "!":
        return negation(this.test(args[0]));
      case "=":
        return equalityTest(args, this.context, this.relation(args, equals));
      case "!=":
        return negation(equalityTest(args, this.context, this.relation(args, equals)));
      case "in":
        return this.membership(args);
      case "notin":
        return negation(this.membership(args));
    }
    const holds = ORDERINGS.get(name);
    if (holds === undefined) return termTest(name, args, this.context);
    return this.relation(args, (a, b) => {
      const order = compare(a, b);
      return order === undefined ? undefined : holds(order);
    });
  }

  private relation(args: readonly Expression[], holds: (a: Operand, b: Operand) => boolean | undefined): Test {
    const [left, right] = args.map((argument) => this.operand(argument));
    return (registers) => {
      const a = left(registers);
      const b = a && right(registers);
      const truth = a && b && holds(a, b);
      this.state.endCall();
      return truth;
    };
  }

  /** A disjunction of equalities, so an empty list gives false even for an error. */
  private membership(args: readonly Expression[]): Test {
    const [tested, ...list] = args.map((argument) => this.operand(argument));
    if (list.length === 0) return () => false;
    const byValue: Test = (registers) => {
      const operand = tested(registers);
      if (operand === undefined) return undefined;
      let result: false | undefined = false;
      for (const evaluate of list) {
        const member = evaluate(registers);
        const isEqual = member && equals(operand, member);
        this.state.endCall();
        if (isEqual === true) return true;
        if (isEqual === undefined) result = undefined;
      }
      return result;
    };
    return membershipTest(args, this.context) ?? byValue;
  }

  private conditional([condition, ...branches]: readonly Expression[]): Evaluator {
    const test = this.test(condition);
    const [ifTrue, ifFalse] = branches.map((branch) => this.operand(branch));
    return (registers) => {
      const truth = test(registers);
      if (truth === undefined) return undefined;
      return truth ? ifTrue(registers) : ifFalse(registers);
    };
  }

  private coalesce(args: readonly Expression[]): Evaluator {
    const alternatives = args.map((argument) => this.operand(argument));
    return (registers) => {
      for (const evaluate of alternatives) {
        const operand = evaluate(registers);
        if (operand !== undefined) return operand;
      }
      return undefined;
    };
  }

  private apply(name: string, definition: SparqlFunction | undefined, args: readonly Expression[]): Evaluator {
    if (definition === undefined) throw new ScopsError(`the function ${printable(name)} is not known`);
    const [min, max] = definition.arity;
    if (args.length < min || args.length > max) {
      throw new ScopsError(`the function ${name} cannot take ${counted(args.length, "argument")}`);
    }
    const constants = args.map((argument) => (argument.kind === "term" ? fromTerm(argument.term) : undefined));
    const implementation = definition.prepare(this.context, constants);
    const evaluators = args.map((argument) => this.operand(argument));
    return (registers) => {
      const operands: Operand[] = [];
      for (const evaluate of evaluators) {
        const operand = evaluate(registers);
        if (operand === undefined) return undefined;
        operands.push(operand);
      }
      const result = implementation(...operands);
      this.state.endCall();
      return result;
    };
  }
}

/** Section 17.2: one operand with the deciding value settles the result, even if another is an error. */
function connective(deciding: boolean, tests: readonly Test[]): Test {
  return (registers) => {
    let result: boolean | undefined = !deciding;
    for (const test of tests) {
      const truth = test(registers);
      if (truth === deciding) return deciding;
      if (truth === undefined) result = undefined;
    }
    return result;
  };
}

function negation(test: Test): Test {
  return (registers) => {
    const truth = test(registers);
    return truth === undefined ? undefined : !truth;
  };
}
