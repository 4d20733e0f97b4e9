import { expect, test } from "vitest";
import { swrlBuiltin } from "../../../src/ontology/swrl-builtins/swrl-builtins.js";
import { LimitError } from "../../../src/support/errors.js";
import { typed } from "../../rdf/xsd/literals.js";

const builtin = (name) => swrlBuiltin(`<http://www.w3.org/2003/11/swrlb#${name}>`);

test.each([
  ["equal", ["int 1", "double 1"], true],
  ["equal", ["decimal 0.1", "float 0.1"], true],
  ["equal", ["double NaN", "double NaN"], false],
  ["equal", ["dateTime 2000-01-01T01:00:00+01:00", "dateTime 2000-01-01T00:00:00Z"], true],
  ["notEqual", ["int 1", '"1"'], true],
  ["notEqual", ["unknown a", "unknown b"], false],
  ["lessThan", ["integer 9007199254740992", "integer 9007199254740993"], true],
  ["lessThan", ['"\uffff"', '"😀"'], true],
  ["lessThan", ["boolean false", "boolean true"], true],
  ["lessThan", ["int 1", '"2"'], false],
  ["greaterThan", ["date 2000-01-02", "date 2000-01-01"], true],
  ["greaterThanOrEqual", ["double INF", "float INF"], true],
  ["lessThanOrEqual", ["dayTimeDuration PT24H", "duration P1D"], true],
  ["add", ["double 3", "int 1", "int 2"], true],
  ["add", ["int 4", "int 1", "int 2"], false],
  ["stringEqualIgnoreCase", ['"Straße"', '"STRASSE"'], true],
  ["containsIgnoreCase", ['"abc"', '"B"'], true],
  ["contains", ["int 12", '"1"'], false],
  ["startsWith", ['"abc"@en', '"ab"'], true],
  ["endsWith", ['"abc"', '"ab"'], false],
  ["matches", ['"abc"', '"^A"', '"i"'], true],
  ["equal", ["int 1"], false],
])("%s of %j is %s", (name, args, expected) => {
  expect(builtin(name).holds(args.map(typed))).toBe(expected);
});

test.each([
  ["add", ["decimal 0.1", "decimal 0.2", "int 1"], "decimal 1.3"],
  ["add", ["int 1", "float 0.1"], "float 1.1E0"],
  ["add", ["int 1", '"1"'], undefined],
  ["subtract", ["rational 1/3", "int 1"], "rational -2/3"],
  ["multiply", ["long 9223372036854775807", "int 2"], "integer 18446744073709551614"],
  ["divide", ["int 6", "int 3"], "decimal 2"],
  ["divide", ["int 2", "int 3"], "decimal 0.666666666666666666666667"],
  ["divide", ["int 1", "int 0"], undefined],
  ["divide", ["double -1", "int 0"], "double -INF"],
  ["integerDivide", ["decimal -3.5", "int 3"], "integer -1"],
  ["integerDivide", ["double 1", "int 0"], undefined],
  ["mod", ["decimal -4.5", "decimal 1.2"], "decimal -0.9"],
  ["mod", ["double 1", "int 0"], "double NaN"],
  ["pow", ["int 2", "int -2"], "decimal 0.25"],
  ["pow", ["int -1", "integer 99999999999999999999"], "integer -1"],
  ["pow", ["int 4", "decimal 0.5"], "double 2.0E0"],
  ["unaryPlus", ["int +01"], "integer 1"],
  ["unaryMinus", ["double 0"], "double -0.0E0"],
  ["abs", ["decimal -0.05"], "decimal 0.05"],
  ["ceiling", ["decimal -1.5"], "decimal -1"],
  ["floor", ["decimal -1.5"], "decimal -2"],
  ["round", ["decimal -2.5"], "decimal -2"],
  ["roundHalfToEven", ["double 2.5"], "double 2.0E0"],
  ["roundHalfToEven", ["int 350", "int -2"], "integer 400"],
  ["roundHalfToEven", ["decimal 1.25", "integer 99999999999"], "decimal 1.25"],
  ["cos", ["int 0"], "double 1.0E0"],
  ["booleanNot", ["boolean 1"], "boolean false"],
  ["stringConcat", ['"a"', "int 01", "double 1.5", "double 1e6"], '"a11.51.0E6"'],
  ["substring", ['"12345"', "decimal 1.5", "decimal 2.6"], '"234"'],
  ["substring", ['"12345"', "double -INF", "double INF"], '""'],
  ["substring", ['"😀b"', "int 2"], '"b"'],
  ["stringLength", ['"😀b"'], "integer 2"],
  ["normalizeSpace", ['" a \\n b\u00a0"'], '"a b\u00a0"'],
  ["upperCase", ['"aß"'], '"ASS"'],
  ["lowerCase", ['"AB"'], '"ab"'],
  ["translate", ['"--aaa--"', '"abc-a"', '"ABC"'], '"AAA"'],
  ["substringBefore", ['"tattoo"', '"too"'], '"tat"'],
  ["substringAfter", ['"tattoo"', '"x"'], '""'],
  ["replace", ['"banana"', '"(A)n"', '"$1"', '"i"'], '"baaa"'],
])("%s of %j gives %s", (name, rest, expected) => {
  const result = expected && typed(expected);
  expect(builtin(name).compute(rest.map(typed))).toBe(result);
  expect(builtin(name).holds([result ?? typed("int 0"), ...rest.map(typed)])).toBe(result !== undefined);
});

test("results beyond the limits, and patterns that cannot be compiled, throw LimitError", () => {
  const long = `"${"a".repeat(600_000)}"`;
  const large = `integer ${"9".repeat(6000)}`;
  for (const [name, ...rest] of [
    ["pow", "int 2", "integer 99999999999999"],
    ["multiply", large, large],
    ["stringConcat", long, long],
    ["replace", long, '"a"', long],
    ["replace", '"a"', '"("', '"b"'],
  ]) {
    expect(() => builtin(name).compute(rest.map(typed))).toThrow(LimitError);
  }
});

test("other built-ins are unknown", () => {
  expect(builtin("tokenize")).toBeUndefined();
});
