import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { chunkedSource, ListSink, PADDING, read, readSource, readText } from "./read.js";

const TURTLE = '@prefix : <a:> .\n:s :p "Zoë €" .\n';
const QUADS = ['<a:s> <a:p> "Zoë €"'];
const xml = (encoding, text = "Zoë €") =>
  `<?xml version="1.0" encoding="${encoding}"?>\n<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n` +
  `<r:Description r:about="a:s"><p xmlns="a:">${text}</p></r:Description></r:RDF>`;
const utf16 = (text) => Buffer.from(text, "utf16le");
const latin1 = (text) => Buffer.from(text, "latin1");

describe("decoding", () => {
  test.each([
    ["a byte-order mark and CRLF", `\uFEFF${TURTLE.replaceAll("\n", "\r\n")}`],
    ["two byte-order marks", `\uFEFF\uFEFF${QUADS[0]} .`],
    ["UTF-16LE", utf16(`\uFEFF${TURTLE}`)],
    ["UTF-16BE", utf16(`\uFEFF${TURTLE}`).swap16()],
    ["UTF-16LE without a mark", utf16(`${QUADS[0]} .`)],
    ["UTF-16BE without a mark", utf16(xml("UTF-16")).swap16()],
    ["UTF-8 declared as UTF-16", xml("utf-16")],
    ["declared Windows-1252", latin1(xml("windows-1252", "Zoë \x80"))],
    ["declared ISO-8859-15", latin1(xml("ISO-8859-15", "Zoë \xA4"))],
    ["space before the XML declaration", `\n ${xml("UTF-8")}`],
    ["gzip", gzipSync(TURTLE)],
    ["gzip in two members", Buffer.concat([gzipSync(TURTLE.slice(0, 9)), gzipSync(TURTLE.slice(9))])],
    ["gzipped UTF-16", gzipSync(utf16(TURTLE))],
    ["a long comment first", PADDING + TURTLE],
  ])("reads %s", async (_, content) => {
    expect((await read(content, "a.owl")).quads).toEqual(QUADS);
    expect((await read(content, "a.owl", [1])).quads).toEqual(QUADS);
  });

  test("text ignores its encoding declaration", async () => {
    expect((await readText(xml("ISO-8859-1"))).quads).toEqual(QUADS);
    await expect(readText(`${TURTLE}:s :p "\uD800" .`)).rejects.toThrow("text:3: ");
  });

  test.each(["a.nt", "a.ttl", "a.owl", "a.ofn", "a"])("an empty %s has no quads", async (name) => {
    expect((await read("", name)).quads).toEqual([]);
    expect((await read(" \n# nothing", name)).quads).toEqual([]);
  });

  test.each([
    [latin1(TURTLE.replace("€", "")), /^a:2: the byte 0xEB is not valid UTF-8/],
    [latin1(xml("UTF-8", "ë")), /^a:3: the byte 0xEB/],
    [Buffer.from(`${TURTLE}# €`).subarray(0, -1), /^a:3: the byte 0xE2/],
    [utf16(`${TURTLE}# \uD800 `), /^a:3: .*UTF-16LE/],
    [xml("klingon"), /encoding "klingon" is not supported/],
    [Buffer.from("fffe00003c000000", "hex"), /UTF-32/],
    [gzipSync(TURTLE).subarray(0, 30), /gzip data is cut off/],
    [gzipSync(TURTLE).fill(0xff, 12, 30), /gzip data is damaged/],
    ["<!DOCTYPE html>\n<p>Not found", /HTML page/],
    ['<?xml version="1.0"?><!-- <x> --><html xmlns="a:">', /HTML page/],
    [latin1("\x89PNG\r\n\x1a\n\0\0"), /binary file/],
    ["PK\x03\x04", /zip archive/],
    ['<project xmlns="a:"/>', /not RDF\/XML/],
  ])("refuses %#: $1", async (content, message) => {
    await expect(read(content, "a")).rejects.toThrow(message);
  });
});

describe("syntax", () => {
  test.each([
    ['{ "@id": "a:s" }', "jsonld"],
    ['[\n{"@id": "a:s"}]', "jsonld"],
    ["# pets\nPrefix(:=<a:>)\nOntology()", "functional"],
    ["Prefix: : <a:>\nOntology:", "manchester"],
    ['<?xml version="1.0"?><!DOCTYPE Ontology [<!ENTITY a "<b>">]><!-- c --><Ontology xmlns="a:"/>', "owlxml"],
  ])("recognises %s", async (content, syntax) => {
    expect(await read(content, "a.ttl")).toMatchObject({ syntax });
  });

  test.each([
    ["[] <a:p> <a:o> .", "turtle", "_:d1-1 <a:p> <a:o>"],
    ["{ <a:s> <a:p> <a:o> }", "turtle", "<a:s> <a:p> <a:o>"],
    ["<a:g> { <a:s> <a:p> <#o> }", "trig", "<a:s> <a:p> <http://e.org/dir/doc#o> <a:g>"],
    ["Prefix : <a:>\nGRAPH :g { :s :p :o }", "trig", "<a:s> <a:p> <a:o> <a:g>"],
  ])("reads %s", async (content, syntax, quad) => {
    expect(await read(content, "a.rdf")).toMatchObject({ syntax, quads: [quad] });
  });

  test.each([
    [":s :p :o :x .", 'a:2:10: expected ".", ";" or ","'],
    [":s :p :o", "a:2: the file ends inside a statement"],
    [":s :p <a b> .", /a:2.*expected an IRI that ends in ">"/],
    [':s :p "x\n" .', /a:2.*closing quote/],
    [":s :p ;", 'a:2:7: expected an IRI or another term but got ";"'],
    ["<< :s :p :o >> :q :r .", /a:2.*RDF-star/],
    [":s :p :o {| :q :r |} .", /a:2.*RDF-star/],
    [":s :p { :s :p :o } .", /a:2.*Notation3/],
    ["?x :p :o .", /a:2.*Notation3/],
    [':s :p "x"@en--ltr .', /a:2.*base direction/],
  ])("explains the fault in %s", async (statement, message) => {
    await expect(read(`@prefix : <a:> .\n${statement}`, "a")).rejects.toThrow(message);
  });
});

test("reports the bytes of the source, not of its content", async () => {
  const zipped = gzipSync(PADDING + TURTLE);
  let total = 0;
  await readSource(chunkedSource(zipped, "a", [50]), new ListSink(), { onBytes: (bytes) => (total += bytes) });
  expect(total).toBe(zipped.length);
});

test.each(["<a:s> <a:p> <a:o> .\n", TURTLE])("an abort ends an endless source and releases it", async (text) => {
  const controller = new AbortController();
  let isReleased = false;
  async function* open() {
    try {
      for (let turn = 0; ; turn++) {
        if (turn === 20) controller.abort(new Error("enough"));
        yield Buffer.from(text.repeat(500));
      }
    } finally {
      isReleased = true;
    }
  }
  const reading = readSource({ name: "a", baseIri: "a:", open }, new ListSink(), { signal: controller.signal });
  await expect(reading).rejects.toThrow("enough");
  expect(isReleased).toBe(true);
});
