import { expect, test } from "vitest";
import { compareSortKeys, sortKey } from "../../../src/sparql/expressions/order.js";
import { evaluate } from "./evaluate.js";

/** In ascending order. The members of a list tie. */
const ASCENDING = [
  ["?unbound"],
  ["BNODE()"],
  [":a"],
  ["<http://example.org/a/b>"],
  ['"NaN"^^xsd:double'],
  ['"-INF"^^xsd:float'],
  ["0", "-0e0"],
  ["0.1"],
  ["0.1e0"],
  ["1", "1.0", "1e0", '"01"^^xsd:byte'],
  ["9007199254740992", "9007199254740992e0"],
  ["9007199254740993"],
  ["9".repeat(400)],
  ['"INF"^^xsd:double'],
  ["false"],
  ["true", '"1"^^xsd:boolean'],
  ['"2020-01-01T05:00:00+09:00"^^xsd:dateTime'],
  ['"2020-01-01T00:00:00Z"^^xsd:dateTime'],
  ['"P27D"^^xsd:duration'],
  ['"P1M"^^xsd:duration'],
  ['"a"'],
  ['"a"@en'],
  ['"a b"'],
  ['"\uffff"'],
  ['"😀"'],
  ['"a"^^:t'],
  ['"x"^^xsd:integer'],
];

test("every two terms compare as their places do", () => {
  const keys = ASCENDING.flatMap((texts, place) =>
    texts.map((text) => ({ text, place, key: sortKey(evaluate(text)) })),
  );
  for (const a of keys) {
    for (const b of keys) {
      expect(Math.sign(compareSortKeys(a.key, b.key)), `${a.text} and ${b.text}`).toBe(Math.sign(a.place - b.place));
    }
  }
});
