import { type Iri, iri, type Literal, literal } from "../../rdf/term.js";
import { NAMESPACES, XSD } from "../../rdf/vocabulary.js";
import { areEqual, compareValues } from "../../rdf/xsd/compare.js";
import { type Value, valueOf } from "../../rdf/xsd/value.js";
import { functional, predicate, type SwrlBuiltin } from "./builtin.js";
import { MATH_BUILTINS } from "./math-builtins.js";
import { STRING_BUILTINS } from "./string-builtins.js";

export type { SwrlBuiltin };

/** Of a literal without a known value, it is only known that it equals itself. */
function comparison(holds: (a: Value, b: Value) => boolean, { isReflexive }: { isReflexive: boolean }): SwrlBuiltin {
  return predicate([2, 2], ([first, second]) => {
    const [a, b] = [valueOf(first), valueOf(second)];
    return a === undefined || b === undefined ? isReflexive && first === second : holds(a, b);
  });
}

const isLess = (a: Value, b: Value) => compareValues(a, b) === -1;

/** Section 8.1 of the SWRL submission. */
const COMPARISON_BUILTINS = {
  equal: comparison(areEqual, { isReflexive: true }),
  notEqual: comparison((a, b) => !areEqual(a, b), { isReflexive: false }),
  lessThan: comparison(isLess, { isReflexive: false }),
  lessThanOrEqual: comparison((a, b) => isLess(a, b) || areEqual(a, b), { isReflexive: true }),
  greaterThan: comparison((a, b) => isLess(b, a), { isReflexive: false }),
  greaterThanOrEqual: comparison((a, b) => isLess(b, a) || areEqual(a, b), { isReflexive: true }),
};

/** Section 8.3. */
const booleanNot = functional([1, 1], ([argument]): Literal | undefined => {
  const operand = valueOf(argument);
  return operand?.kind === "boolean" ? literal(String(!operand.value), XSD.boolean) : undefined;
});

const BUILTINS = new Map(
  Object.entries({ ...COMPARISON_BUILTINS, ...MATH_BUILTINS, booleanNot, ...STRING_BUILTINS }).map(
    ([name, builtin]) => [iri(NAMESPACES.swrlb + name), builtin],
  ),
);

/** A built-in throws LimitError if its result is too long, or its pattern cannot be compiled. */
export function swrlBuiltin(name: Iri): SwrlBuiltin | undefined {
  return BUILTINS.get(name);
}
