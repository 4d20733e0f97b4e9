import fc from "fast-check";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { fromRdfJs } from "../../../src/rdf/rdfjs.js";
import { chunkedSource, ListSink, PADDING, read, readSource, sizesAfter } from "./read.js";

const FIRST = "<urn:s> <urn:p> <urn:o> .\n";
const START = FIRST + PADDING;
const of = fc.constantFrom;
const join = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(""));
const repeat = (part) => fc.array(part, { maxLength: 5 }).map((pieces) => pieces.join(""));

const iri = join(of("<http://e.org/", "<a:"), repeat(of("a", "b", "#", "é", "😀", "\\u0041", "%20")), of(">"));
const blank = of("_:a", "_:a.b", "_:1", "_:a-", "_:é", "_:aé", `_:${"x".repeat(300)}`);
const character = of("a", " ", "\t", "\0", ">", "#", ".", "日", "\\\\", '\\"', "\\n", "\\t", "\\'", "\\f", "\\u00e9");
const suffix = of("", "@en", "@en-US", "@de-1996", "^^<a:t>", "^^<http://www.w3.org/2001/XMLSchema#string>");
const literal = join(of('"'), repeat(character), of('"'), suffix);
const resource = fc.oneof(iri, blank);
const space = of(" ", " ", "\t", "  ");
const graph = fc.oneof(of(""), join(space, resource));
const statement = join(resource, space, iri, space, fc.oneof(resource, literal), graph, of(" .", "."));
const line = join(of("", " "), fc.oneof(statement, statement, of("")), of("", " ", ' # <"'));
const lines = fc.array(join(line, of("\n", "\r\n", "\r")), { maxLength: 12 }).map((all) => all.join(""));
const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 5 });

function readWithN3(text) {
  return new Parser({ format: "N-Quads", blankNodePrefix: "d1_" }).parse(text).map((quad) => {
    const terms = [quad.subject, quad.predicate, quad.object, quad.graph];
    return terms
      .filter((term) => term.termType !== "DefaultGraph")
      .map(fromRdfJs)
      .join(" ");
  });
}

describe("against n3", () => {
  test("reads the same quads, wherever the chunks are cut", async () => {
    const property = fc.asyncProperty(lines, line, sizes, async (body, last, cuts) => {
      const text = START + body + last;
      expect((await read(text, "a.nq", sizesAfter(START, cuts))).quads).toEqual(readWithN3(text));
    });
    await fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("reports the line of an error, wherever the chunks are cut", async () => {
    const fault = of(Buffer.from("<a:s> <a:p> oops .\n"), Buffer.from('<a:s> <a:p> "\xe9" .\n', "latin1"));
    const property = fc.asyncProperty(lines, fault, sizes, async (body, wrong, cuts) => {
      const number = (START + body).split(/\r\n|\r|\n/).length;
      const reading = read(Buffer.concat([Buffer.from(START + body), wrong]), "a.nq", sizesAfter(START, cuts));
      await expect(reading).rejects.toMatchObject({ place: { file: "a.nq", line: number } });
    });
    await fc.assert(property, { seed: 2, numRuns: 200 });
  });

  test("accepts a damaged line only as n3 reads it", async () => {
    const damage = of("", " ", '"', "<", ">", "\\", "{", "-", "@", "^", ".", "_");
    const property = fc.asyncProperty(statement, fc.nat(), damage, async (right, position, replacement) => {
      const at = position % right.length;
      const text = Buffer.from(`${FIRST}${right.slice(0, at)}${replacement}${right.slice(at + 1)}\n`).toString();
      const result = await read(text, "a.nq").catch((error) => error);
      if (result instanceof Error) expect(() => readWithN3(text)).toThrow();
      else if (!result.quads[1]?.includes("<http://e.org/dir/")) expect(result.quads).toEqual(readWithN3(text));
    });
    await fc.assert(property, { seed: 3, numRuns: 1500 });
  });
});

test("tells N-Quads from N-Triples by content", async () => {
  expect((await read(FIRST)).syntax).toBe("ntriples");
  expect((await read(`${FIRST}<a:s> <a:p> <a:o> <a:g> .`, "a.nt")).syntax).toBe("nquads");
});

test("warns of four terms in a file named as Turtle", async () => {
  expect((await read("<a:s> <a:p> <a:o> <a:g> .", "a.ttl")).warnings).toEqual([expect.stringContaining("N-Quads")]);
});

test("resolves a relative IRI", async () => {
  expect((await read("<> <a:p> <x> .", "a.nt")).quads).toEqual(["<http://e.org/dir/doc> <a:p> <http://e.org/dir/x>"]);
});

test("goes on as Turtle, with the same blank nodes", async () => {
  const text = `_:b <a:p> <a:o> .\n${PADDING}_:b <a:p> 1,\n [] .\n@prefix : <a:> .\n:s :p :o .`;
  expect(await read(text, "a.owl", [7])).toMatchObject({
    syntax: "turtle",
    prefixes: { "": "a:" },
    quads: [
      "_:d1_b <a:p> <a:o>",
      '_:d1_b <a:p> "1"^^<http://www.w3.org/2001/XMLSchema#integer>',
      "_:d1_b <a:p> _:d1-1",
      "<a:s> <a:p> <a:o>",
    ],
  });
  await expect(read(`${text}\n:s x:p :o .`, "a.owl")).rejects.toThrow('a.owl:7:4: undefined prefix "x:"');
});

test("does not go on as Turtle in a file named .nt", async () => {
  await expect(read(`${FIRST}<a:s> a <a:o> .`, "a.nt")).rejects.toThrow(/^a\.nt:2.*\.ttl/);
});

test("blank node labels belong to their document", async () => {
  const sink = new ListSink();
  await readSource(chunkedSource("_:b <a:p> _:b .", "a.nt"), sink);
  await readSource(chunkedSource("_:d1_b <a:p> _:b .", "b.nt"), sink);
  expect(sink.quads).toEqual(["_:d1_b <a:p> _:d1_b", "_:d2_d1_b <a:p> _:d2_b"]);
});
