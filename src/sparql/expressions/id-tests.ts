/** Tests that ids alone decide, so that no term is decoded. */
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { isLiteral } from "../../rdf/term.js";
import { TermKind } from "../../store/dictionary.js";
import type { Expression } from "../algebra.js";
import type { ExpressionContext } from "./context.js";

/** Undefined for an error. */
export type Test = (registers: Int32Array) => boolean | undefined;
export type IdReader = (registers: Int32Array) => TermId;

const KIND_TESTS = new Map<string, number>([
  ["isiri", TermKind.iri],
  ["isuri", TermKind.iri],
  ["isblank", TermKind.blankNode],
  ["isliteral", TermKind.literal],
]);

/** Undefined unless the expression is a variable or a term. */
export function idReader(expression: Expression, context: ExpressionContext): IdReader | undefined {
  if (expression.kind === "variable") {
    const register = context.register(expression.name);
    return (registers) => registers[register];
  }
  if (expression.kind !== "term") return undefined;
  const id = context.terms.id(expression.term);
  return () => id;
}

/** BOUND, sameTerm, or a test of a term's kind. Undefined for other calls, and for computed arguments. */
export function termTest(name: string, args: readonly Expression[], context: ExpressionContext): Test | undefined {
  const kind = KIND_TESTS.get(name);
  if (kind === undefined && name !== "bound" && name !== "sameterm") return undefined;
  const readers = args.map((argument) => idReader(argument, context));
  if (readers.length !== (name === "sameterm" ? 2 : 1) || !readers.every((read) => read !== undefined)) {
    return undefined;
  }
  const [first, second] = readers;
  if (name === "bound") return (registers) => first(registers) !== NO_TERM;
  return (registers) => {
    const id = first(registers);
    if (id === NO_TERM) return undefined;
    if (kind !== undefined) return context.terms.kind(id) === kind;
    const other = second(registers);
    return other === NO_TERM ? undefined : id === other;
  };
}

/** `=`, which needs `byValue` only between two literals. */
export function equalityTest(args: readonly Expression[], context: ExpressionContext, byValue: Test): Test {
  const [left, right] = args.map((argument) => idReader(argument, context));
  if (left === undefined || right === undefined) return byValue;
  const { terms } = context;
  return (registers) => {
    const a = left(registers);
    const b = right(registers);
    if (a === NO_TERM || b === NO_TERM) return undefined;
    return terms.kind(a) === TermKind.literal && terms.kind(b) === TermKind.literal ? byValue(registers) : a === b;
  };
}

/** IN with a list of IRIs. Undefined for any other list. */
export function membershipTest([tested, ...list]: readonly Expression[], context: ExpressionContext): Test | undefined {
  const read = idReader(tested, context);
  const iris = list.flatMap((member) => (member.kind === "term" && !isLiteral(member.term) ? [member.term] : []));
  if (read === undefined || iris.length < list.length) return undefined;
  const ids = new Set(iris.map((member) => context.terms.id(member)));
  return (registers) => (read(registers) === NO_TERM ? undefined : ids.has(read(registers)));
}
