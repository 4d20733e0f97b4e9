import { expect, test } from "vitest";
import { NO_TERM } from "../../../src/rdf/quad-sink.js";
import { literal } from "../../../src/rdf/term.js";
import { compileAggregate } from "../../../src/sparql/expressions/aggregates.js";
import { LimitError } from "../../../src/support/errors.js";
import { abbreviated, evaluate, newContext } from "./evaluate.js";

/** The results for groups of terms. */
function aggregate(name, distinct, ...groups) {
  const context = newContext();
  const aggregator = compileAggregate({ name, distinct, expression: { kind: "variable", name: "?x" } }, context);
  for (const [group, terms] of groups.entries()) {
    for (const term of terms) aggregator.add(group, Int32Array.of(term ? context.terms.id(term) : NO_TERM));
  }
  const ids = groups.map((_, group) => aggregator.result(group));
  return ids.map((id) => abbreviated(id === NO_TERM ? undefined : context.terms.term(id)));
}

const GROUPS = [["2", "0.5", "2"], [], ["?unbound", "1"], ['"a"', ":b"], []].map((group) =>
  group.map((text) => evaluate(text)),
);

test.each([
  ["count", false, ["3", "0", "1", "2", "0"]],
  ["count", true, ["2", "0", "1", "2", "0"]],
  ["sum", false, ['"4.5"^^xsd:decimal', "0", "error", "error", "0"]],
  ["avg", true, ['"1.25"^^xsd:decimal', "0", "error", "error", "0"]],
  ["min", false, ['"0.5"^^xsd:decimal', "error", "error", "<http://example.org/b>", "error"]],
  ["max", false, ["2", "error", "error", '"a"', "error"]],
  ["sample", false, ["2", "error", "1", '"a"', "error"]],
  ["group_concat", true, ['"2 0.5"', '""', "error", '"a http://example.org/b"', '""']],
])("%s, distinct: %s", (name, distinct, results) => {
  expect(aggregate(name, distinct, ...GROUPS)).toEqual(results);
});

test("DISTINCT keeps groups apart as its table grows", () => {
  const terms = (count) => Array.from({ length: 1000 }, (_, index) => literal(String(index % count)));
  expect(aggregate("count", true, terms(700), terms(300))).toEqual(["700", "300"]);
});

test("GROUP_CONCAT has a greatest length", () => {
  expect(() => aggregate("group_concat", false, Array(11).fill(literal("a".repeat(1_000_000))))).toThrow(LimitError);
});
