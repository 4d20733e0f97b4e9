import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/support/errors.js";
import { chunkedSource, readSource } from "../../rdf/read/read.js";
import { randomAxiom } from "../../support/random-axioms.js";
import { functionalOf, owlXmlOf, readOwl } from "./documents.js";

const axioms = fc.array(randomAxiom(), { minLength: 1, maxLength: 6 });
const sorted = (list) => list.map((axiom) => functionalOf([axiom])).sort();

describe.each([
  ["functional", functionalOf],
  ["owlxml", owlXmlOf],
])("%s", (syntax, print) => {
  test("gives back the axiom that was printed", async () => {
    const property = fc.asyncProperty(randomAxiom(), async (axiom) => {
      expect((await readOwl(print([axiom]), syntax)).axioms).toEqual([axiom]);
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("reads the same wherever the bytes are cut", async () => {
    const padding = " ".repeat(1 << 16);
    const property = fc.asyncProperty(axioms, fc.integer({ min: 1, max: 7 }), async (list, size) => {
      const text = print(list);
      const sizes = [padding.length, ...Array(Buffer.byteLength(text)).fill(size)];
      expect(sorted((await readOwl(padding + text, syntax, sizes)).axioms)).toEqual(sorted(list));
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test("gives triples or an error with a place, whatever the bytes", async () => {
    const inserted = fc.oneof(
      fc.constantFrom(...'( ) " \\ < > ^^ @ # = _: & </ /> 7 Annotation( constructor('.split(" "), "", "\r"),
      fc.uint8Array({ maxLength: 3 }),
    );
    const mutated = fc.tuple(axioms, fc.nat(), fc.nat(30), inserted).map(([list, place, removed, insert]) => {
      const bytes = Buffer.from(print(list));
      const at = place % bytes.length;
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + removed)]);
    });
    const cutOff = fc.tuple(mutated, fc.nat()).map(([bytes, place]) => bytes.subarray(0, place % bytes.length));
    const property = fc.asyncProperty(fc.oneof(mutated, cutOff, fc.uint8Array()), async (bytes) => {
      const outcome = await readSource({ ...chunkedSource(bytes, "doc"), syntax }).catch((error) => error);
      if (!(outcome instanceof Error)) return void expect(outcome.syntax).toBe(syntax);
      expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.message).toMatch(/^doc:\d+:\d+: (expected|malformed XML|.*&)|^doc.*(UTF-|gzip)/);
    });
    await fc.assert(property, { seed: 3, numRuns: 1500 });
  });
});
