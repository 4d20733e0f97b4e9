import fc from "fast-check";
import { expect, test } from "vitest";
import { scan } from "../../src/store/composed-sources.js";
import { Dataset } from "../../src/store/dataset.js";
import { Dictionary } from "../../src/store/dictionary.js";
import { QuadBuffer } from "../../src/store/quad-buffer.js";

const term = fc.integer({ min: 1, max: 3 });
const quad = fc.tuple(term, term, term, fc.integer({ min: 0, max: 2 }));

function linesOf(relations, arity) {
  const lines = [];
  for (const [predicate, relation] of relations) {
    for (const [subject, object, graph = 0] of scan(relation, arity))
      lines.push(`${subject},${predicate},${object},${graph}`);
  }
  return lines;
}

test("a triple is in the union exactly while some graph has it", () => {
  const changes = fc.array(fc.tuple(fc.boolean(), fc.array(quad, { maxLength: 30, size: "max" })));
  const property = fc.property(changes, (steps) => {
    let dataset = Dataset.EMPTY;
    const expected = new Set<string>();
    for (const [isAddition, quads] of steps) {
      const buffer = new QuadBuffer(new Dictionary());
      for (const ids of quads) {
        buffer.add(...ids);
        if (isAddition) expected.add(String(ids));
        else expected.delete(String(ids));
      }
      dataset = isAddition ? dataset.with(buffer.take()) : dataset.without(buffer.take());

      const stored = [...linesOf(dataset.defaultGraph, 2), ...linesOf(dataset.namedGraphs, 3)];
      expect(stored.sort()).toEqual([...expected].sort());
      const triples = new Set([...expected].map((line) => line.replace(/\d$/, "0")));
      expect(linesOf(dataset.union, 2).sort()).toEqual([...triples].sort());
    }
  });
  fc.assert(property, { seed: 7 });
});
