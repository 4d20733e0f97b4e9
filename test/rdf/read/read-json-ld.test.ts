import fc from "fast-check";
import { parse } from "oxigraph";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/support/errors.js";
import { chunkedSource, read, readSource } from "./read.js";

const TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
const readJson = (value) => read(JSON.stringify(value), "doc.jsonld");

describe("JSON-LD", () => {
  it("reads a named graph whose context and name come last, and takes the prefixes", async () => {
    const { quads, prefixes, warnings } = await readJson({
      "@graph": [{ "e:p": { "@value": "x", "@language": "en" }, "@id": "e:a", "@type": ["e:A", "e:B"] }],
      "@id": "e:g",
      "@context": { e: "urn:e:", name: "urn:e:name" },
    });
    expect(quads.sort()).toEqual([
      `<urn:e:a> ${TYPE} <urn:e:A> <urn:e:g>`,
      `<urn:e:a> ${TYPE} <urn:e:B> <urn:e:g>`,
      '<urn:e:a> <urn:e:p> "x"@en <urn:e:g>',
    ]);
    expect(prefixes).toEqual({ e: "urn:e:" });
    expect(warnings).toEqual([]);
  });

  it("takes a remote context only through the loader, and applies a type's context to keys before it", async () => {
    const text = JSON.stringify({ p: "x", "@id": "urn:a", is: "A", "@context": "http://context.invalid/c" });
    await expect(read(text)).rejects.toThrow(/http:\/\/context.invalid\/c .*--fetch-imports/);
    const context = { is: "@type", A: { "@id": "urn:A", "@context": { p: "urn:p" } } };
    const loadContext = () => Promise.resolve({ "@context": context });
    const { quads } = await readSource(chunkedSource(text, "doc"), undefined, { loadContext });
    expect(quads.sort()).toEqual([`<urn:a> ${TYPE} <urn:A>`, '<urn:a> <urn:p> "x"']);
  });

  it("warns of what JSON-LD drops", async () => {
    const { quads, warnings } = await read('{"@id": "urn:a", "name": "x", "urn:p": "y", "urn:p": "z"}');
    expect(quads).toEqual(['<urn:a> <urn:p> "z"']);
    expect(warnings).toEqual([
      "a JSON object repeats a key, and only the last value counts",
      "a JSON-LD key expands to no IRI, and is ignored with its value",
    ]);
  });

  it.each([
    ['{"@id": "urn:a",\r\n  }', 'doc:2:3: expected a key in double quotes, but found "}"'],
    ['{"urn:p": [1, 2', 'doc:1:16: expected "," or "]", but found the end of the document'],
    ['{"urn:p":'.repeat(100_000), "limit of 256 levels"],
    ['{"@id": 1}', "doc: Found illegal @id '1'"],
  ])("explains fault %#", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it("agrees with Oxigraph, whatever the order of the keys", async () => {
    const name = fc.constantFrom("e:a", "e:b", "e:c");
    const shuffled = (object) =>
      fc.shuffledSubarray(Object.entries(object), { minLength: Object.keys(object).length }).map(Object.fromEntries);
    const { node } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 2 }, name, fc.record({ "@value": name, "@type": name }), tie("node")),
      values: fc.oneof(tie("value"), fc.array(tie("value"), { maxLength: 2 })),
      node: fc
        .record(
          {
            p: tie("values"),
            "@id": name,
            "@type": fc.oneof(name, fc.array(name, { maxLength: 2 })),
            "@context": fc.constant({ p: "urn:inner" }),
            list: fc.array(tie("value"), { maxLength: 2 }),
          },
          { requiredKeys: ["p"] },
        )
        .chain(shuffled),
    }));
    const context = { e: "urn:e:", p: "e:p", list: { "@id": "e:list", "@container": "@list" } };
    const shapes = (quads) => [...new Set(quads)].map((quad) => quad.replace(/_:\S+/g, "_")).sort();
    const property = fc.asyncProperty(fc.array(node, { maxLength: 3 }), async (nodes) => {
      const text = JSON.stringify({ "@graph": nodes, "@context": context });
      const expected = parse(text, { format: "application/ld+json" }).map(String);
      expect(shapes((await read(text)).quads)).toEqual(shapes(expected));
    });
    await fc.assert(property, { seed: 4, numRuns: 150 });
  });

  it("gives quads or an input error for any JSON", async () => {
    const words = "@context @id @type @graph @list @set @value @language @reverse @container @vocab @nest urn:p p _:b";
    const word = fc.constantFrom(...words.split(" "));
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 3 }, word, fc.constantFrom(1, null), tie("object"), tie("array")),
      array: fc.array(tie("value"), { maxLength: 2 }),
      object: fc.dictionary(word, tie("value"), { maxKeys: 3 }),
    }));
    const property = fc.asyncProperty(object, async (value) => {
      await readJson(value).catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { seed: 4, numRuns: 600 });
  });
});
