import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parse } from "oxigraph";
import { expect, test } from "vitest";
import { fromRdfJs } from "../../../src/rdf/rdfjs.js";
import { listSources } from "../../../src/rdf/read/inputs.js";
import { openDocument } from "../../../src/rdf/read/open-document.js";
import { Warnings } from "../../../src/support/warnings.js";
import { sharedPath } from "../../support/shared.js";
import { readSource } from "./read.js";

const FORMATS = { ntriples: "trig", nquads: "nq", turtle: "trig", trig: "trig", rdfxml: "rdf" };
const MAX_BYTES_ON_DISK = 1 << 20;

/** Blank nodes are labelled differently, and XML literals declare namespaces differently. */
const comparable = (line) => line.replace(/_:\S+/g, "_:").replace(/".*"(?=\^\^<[^>]*#XMLLiteral>)/s, "");

/** Oxigraph reads only UTF-8 and double-quoted entities, and does not normalise line ends as XML prescribes. */
function normalisedXml(bytes) {
  const declaration = /^<\?xml[^>]*encoding=["']([^"']+)[^>]*>/;
  const encoding = declaration.exec(bytes.toString("latin1"))?.[1];
  return new TextDecoder(encoding)
    .decode(bytes)
    .replace(declaration, "")
    .replace(/(<!ENTITY\s+\S+\s+)'([^']*)'/g, '$1"$2"')
    .replace(/\r\n?/g, "\n");
}

test.each(["ontologies", "taxonomies", "uobm", "w3c-sparql"])("reads %s as Oxigraph does", async (suite) => {
  for (const source of await listSources([sharedPath("suites", suite)])) {
    const document = await openDocument(source, { warnings: new Warnings() });
    await document.close();
    const format = FORMATS[document.syntax];
    if (format === undefined || source.size > MAX_BYTES_ON_DISK) continue;

    const bytes = readFileSync(source.path);
    const content = source.path.endsWith(".gz") ? gunzipSync(bytes) : bytes;
    const text = format === "rdf" ? normalisedXml(content) : content.toString();
    const expected = parse(text, { format, base_iri: source.baseIri, lenient: true }).map((quad) =>
      [quad.subject, quad.predicate, quad.object].map(fromRdfJs).join(" "),
    );
    const { quads } = await readSource(source);
    expect(quads.map(comparable).sort(), source.name).toEqual(expected.map(comparable).sort());
  }
});
