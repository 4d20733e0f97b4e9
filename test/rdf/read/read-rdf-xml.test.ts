import { describe, expect, test } from "vitest";
import { read } from "./read.js";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XMLNS = `xmlns:rdf="${RDF}" xmlns:a="a:"`;
const TYPE = `<${RDF}type>`;
const document = (body, entities = "") => `<!DOCTYPE rdf:RDF [${entities}]>\n<rdf:RDF ${XMLNS}>\n${body}\n</rdf:RDF>`;
const about = (properties) => `<rdf:Description rdf:about="a:s">${properties}</rdf:Description>`;

test.each([
  ['<a:C rdf:about=""/>', [`<http://e.org/dir/doc> ${TYPE} <a:C>`]],
  ['<a:C rdf:about="../x/y:z"/>', [`<http://e.org/x/y:z> ${TYPE} <a:C>`]],
  ['<a:C about="a:s"/>', [`<a:s> ${TYPE} <a:C>`]],
  ['<a:C rdf:ID="s" xml:base="http://b/c#d"/>', [`<http://b/c#s> ${TYPE} <a:C>`]],
  ['<rdf:Description rdf:nodeID="n." rdf:type="#C"/>', [`_:d1.6e2e ${TYPE} <http://e.org/dir/doc#C>`]],
  [about("<a:p>x<!-- c -->y<![CDATA[<z>]]> </a:p>"), ['<a:s> <a:p> "xy<z> "']],
  [about('<a:p rdf:resource="o" xml:base="http://b/"/>'), ["<a:s> <a:p> <http://b/o>"]],
  [about('<a:p rdf:type="a:C"/>'), ["<a:s> <a:p> _:d1-2", `_:d1-2 ${TYPE} <a:C>`]],
  [about('<a:p a:q="x" xml:lang="en-GB"/>'), ["<a:s> <a:p> _:d1-2", '_:d1-2 <a:q> "x"@en-gb']],
  [about('<a:p rdf:parseType="Resource"> <a:q>x</a:q> </a:p>'), ["<a:s> <a:p> _:d1-2", '_:d1-2 <a:q> "x"']],
  [
    about('<a:p rdf:parseType="Literal">&lt;<a:b c="&amp;"><a:i/></a:b></a:p>'),
    [`<a:s> <a:p> "&lt;<a:b xmlns:a=\\"a:\\" c=\\"&amp;\\"><a:i></a:i></a:b>"^^<${RDF}XMLLiteral>`],
  ],
])("reads %s", async (body, quads) => {
  expect(await read(document(body))).toEqual({
    syntax: "rdfxml",
    prefixes: { rdf: RDF, a: "a:" },
    quads,
    warnings: [],
  });
});

test("an rdf:ID on a property reifies that one statement", async () => {
  const { quads } = await read(document(about('<a:p rdf:ID="r"><a:C rdf:about="a:o" a:q="x"/></a:p>')));
  expect(quads.filter((quad) => quad.includes("#r> "))).toEqual(
    [`${TYPE} <${RDF}Statement>`, `<${RDF}subject> <a:s>`, `<${RDF}predicate> <a:p>`, `<${RDF}object> <a:o>`].map(
      (rest) => `<http://e.org/dir/doc#r> ${rest}`,
    ),
  );
});

test("reads a lone node element", async () => {
  expect((await read(`<a:Ontology ${XMLNS} rdf:about="a:s"/>`)).quads).toEqual([`<a:s> ${TYPE} <a:Ontology>`]);
});

test.each([
  ['<a:C rdf:ID="1.0"/>', /not an XML name/, `<http://e.org/dir/doc#1.0> ${TYPE} <a:C>`],
  ['<a:C rdf:ID="x"/><a:D rdf:ID="x"/>', /more than once/, `<http://e.org/dir/doc#x> ${TYPE} <a:D>`],
  ['<a:C rdf:about="a:b c"/>', /percent-encoded/, `<a:b%20c> ${TYPE} <a:C>`],
  [about('<a:p xml:lang="en_US">x</a:p>'), /language tag/, '<a:s> <a:p> "x"@en-us'],
  [about('<a:p>x<rdf:Description rdf:about="a:o"/></a:p>'), /text .* ignored/, "<a:s> <a:p> <a:o>"],
])("warns of %s", async (body, warning, quad) => {
  const { quads, warnings } = await read(document(body));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(quads.at(-1)).toBe(quad);
});

test.each([
  [document(about("")).replace("</rdf:RDF>", ""), /^doc:4:\d+: malformed XML: unclosed tag/],
  [document("<a:C></a:D>"), /^doc:3:11: malformed XML/],
  [document("<C/>"), /^doc:3:4: expected a name in a namespace/],
  [document(about('<a:p xml:lang="a b">x</a:p>')), /^doc:3:.*language tag/],
  [document(about('<a:p rdf:parseType="Triple"/>')), /RDF-star/],
  [document("<a:C><a:p>".repeat(6000)), /nested deeper than the limit/],
])("refuses %#: $1", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe("entities", () => {
  const withEntities = (entities, text = "&e;") => read(document(about(`<a:p>${text}</a:p>`), entities));
  const tower = (height, width) =>
    Array.from({ length: height }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(width)}">`).join("");

  test("nest, in any order, and the first declaration binds", async () => {
    const entities = `<!-- <!ENTITY e "no"> --><!ENTITY e "&f;'&#38;#60;&amp;&g;"><!ENTITY f '"'><!ENTITY f "no"><!ENTITY g "">`;
    expect((await withEntities(entities)).quads).toEqual([`<a:s> <a:p> "\\"'<&"`]);
  });

  test.each([
    ["", "&e;", /&e; is not declared/],
    ['<!ENTITY e SYSTEM "other.xml">', "&e;", /&e; is external/],
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', "&e;", /defined by itself/],
    ['<!ENTITY e "<a:b/>">', "&e;", /markup/],
    [`<!ENTITY e0 "ha">${tower(9, 10)}`, "&e9;", /limit of 1000000 characters/],
    [`<!ENTITY e0 "ha">${tower(5, 10)}`, "&e5;".repeat(1000), /limit of 50 times/],
    [`<!ENTITY e0 "ha">${tower(100, 1)}`, "&e100;", /nested deeper/],
  ])("refuses %#: $2", async (entities, text, message) => {
    await expect(withEntities(entities, text)).rejects.toThrow(message);
  });
});
