import { expect, test } from "vitest";
import { MATCH, PAUSE } from "../../../src/engine/datalog/join.js";
import { NO_TERM } from "../../../src/rdf/quad-sink.js";
import { QueryTerms } from "../../../src/sparql/query-terms.js";
import { IdRows } from "../../../src/sparql/results/id-rows.js";
import { serialise } from "../../../src/sparql/results/serialise.js";
import { Dictionary } from "../../../src/store/dictionary.js";
import { range } from "../../../src/support/collections.js";
import { Tally } from "../../../src/support/tally.js";

const STORED = ["<urn:a>", "<urn:é😀>", "_:b", '"t\\t\\"q\\" ü"@de', `"${"long ".repeat(300)}"`];
const COMPUTED = ["<urn:new>", '"1"^^<urn:type>'];
const CELLS = [...STORED, ...COMPUTED, undefined];
const ROWS = CELLS.flatMap((first) => CELLS.flatMap((second) => CELLS.map((third) => [first, second, third])));

function idRowsOf(rows) {
  const dictionary = new Dictionary();
  for (const term of STORED) dictionary.intern(term);
  const terms = new QueryTerms(dictionary);
  function* run(registers) {
    for (const row of rows) {
      registers.set(row.map((term) => (term === undefined ? NO_TERM : terms.id(term))));
      yield MATCH;
      if (row[2] === undefined) yield PAUSE;
    }
  }
  return new IdRows(run, new Int32Array(3), range(3), terms);
}

const textOf = (rows, format, tally?) =>
  [...serialise({ kind: "solutions", variables: ["x", "é", "z"], rows }, format, undefined, tally)].join("");

test.each(["tsv", "json", "csv", "xml"])(
  "%s is the same from ids as from terms, and its rows are counted",
  (format) => {
    const tally = new Tally();
    expect(textOf(idRowsOf(ROWS), format, tally)).toBe(textOf(ROWS, format));
    expect(tally.total).toBe(ROWS.length);
    expect(textOf(idRowsOf([]), format)).toBe(textOf([], format));
  },
);

test("an unbound variable has an empty cell in TSV, and no member in JSON", () => {
  const rows = [[undefined, "<urn:é😀>", "_:b"]];
  expect(textOf(idRowsOf(rows), "tsv")).toBe("?x\t?é\t?z\n\t<urn:é😀>\t_:b\n");
  expect(JSON.parse(textOf(idRowsOf(rows), "json")).results.bindings).toEqual([
    { é: { type: "uri", value: "urn:é😀" }, z: { type: "bnode", value: "b" } },
  ]);
});
