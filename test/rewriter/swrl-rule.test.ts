import { describe, expect, it } from "vitest";
import { atom, outcome, rule, some } from "../support/ontology-text.js";

const { member, edge, value, builtin } = atom;

describe.each(["rl", "reuse"])("a SWRL rule under %s", (reasoning) => {
  const expectInferred = async (turtle, inferred) =>
    expect(await outcome(turtle, reasoning)).toEqual({ inferred, gaps: [] });

  it("joins properties", async () => {
    const uncles = rule([edge(":parent", ":x", ":y"), edge(":brother", ":y", ":w")], [edge(":uncle", ":x", ":w")]);
    await expectInferred(`${uncles} :a :parent :b . :b :brother :c .`, [":a :uncle :c"]);
  });

  it("joins literals by value", async () => {
    const equal = rule([value(":p", ":x", ":v"), value(":q", ":y", ":v")], [edge(":r", ":x", ":y")]);
    await expectInferred(`${equal} :a :p 1 . :b :q 1.0 . :c :q "1" .`, [":a :r :b"]);
  });

  it("compares", async () => {
    const adults = rule([value(":age", ":x", ":v"), builtin("swrlb:greaterThan", ":v", 17)], [member(":Adult", ":x")]);
    await expectInferred(`${adults} :a :age 17.5 . :b :age 17 . :c :age "old" .`, [":a rdf:type :Adult"]);
  });

  it("computes, whatever the order of its atoms", async () => {
    const body = [
      builtin("swrlb:add", ":w", ":y", 1),
      builtin("swrlb:multiply", ":y", ":v", 2),
      value(":p", ":x", ":v"),
    ];
    await expectInferred(`${rule(body, [value(":q", ":x", ":w")])} :a :p 3 .`, [':a :q "7"^^xsd:integer']);
  });

  it("tests and builds strings", async () => {
    const body = [
      value(":name", ":x", ":v"),
      builtin("swrlb:startsWith", ":v", '"A"'),
      builtin("swrlb:stringConcat", ":w", '"Dr "', ":v"),
    ];
    await expectInferred(`${rule(body, [value(":title", ":x", ":w")])} :a :name "Ada" . :b :name "Bo" .`, [
      ':a :title "Dr Ada"',
    ]);
  });

  it("ends as incomplete if it would count for ever", async () => {
    const counting = rule(
      [value(":p", ":x", ":v"), builtin("swrlb:stringConcat", ":w", ":v", `"${"x".repeat(500)}"`)],
      [value(":p", ":x", ":w")],
    );
    const { gaps } = await outcome(`${counting} :a :p "x" .`, reasoning);
    expect(gaps).toEqual([expect.stringContaining("may not end")]);
  });

  it.each([
    ["unknown built-in", [value(":p", ":x", ":v"), builtin(":odd", ":v")]],
    ["no atom of its body binds", [value(":p", ":x", ":v"), builtin("swrlb:lessThan", ":v", ":w")]],
  ])("is left out, with the gap '%s'", async (reason, body) => {
    const found = await outcome(`${rule(body, [member(":A", ":x")])} :a :p 1 .`, reasoning);
    expect(found).toEqual({ inferred: [], gaps: [expect.stringContaining(reason)] });
  });
});

describe("a SWRL rule beside an existential", () => {
  it("reaches an unnamed individual through a class expression, but never through a variable", async () => {
    const byVariable = rule([edge(":r", ":x", ":y"), member(":B", ":y")], [member(":C", ":x")]);
    const byExpression = rule([member(some(":r", ":B"), ":x")], [member(":D", ":x")]);
    const found = await outcome(`${byVariable} ${byExpression} :a a ${some(":r", ":B")} .`);
    expect(found).toEqual({ inferred: [":a rdf:type :D"], gaps: [] });
  });
});
