import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { iri } from "../../../src/rdf/term.js";
import { RDF, RDFS } from "../../../src/rdf/vocabulary.js";
import { sharedPath } from "../../support/shared.js";
import { Document, lexicalOf } from "./documents.js";

const namespace = (base) => (name) => `<${base}${name}>`;
const mf = namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#");
const qt = namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-query#");
const dawgt = namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-dawg#");
const ut = namespace("http://www.w3.org/2009/sparql/tests/test-update#");
const sd = namespace("http://www.w3.org/ns/sparql-service-description#");

const localName = (term) => term.slice(0, -1).split(/[#/]/).at(-1);

/** Every folder that has a manifest, such as `sparql11/bind`. */
export function manifestFolders() {
  const root = sharedPath("suites", "w3c-sparql");
  return ["sparql10", "sparql11"]
    .flatMap((version) => readdirSync(join(root, version)).map((folder) => `${version}/${folder}`))
    .filter((folder) => existsSync(join(root, folder, "manifest.ttl")));
}

/** The entries of a folder's manifest. Files are given as IRIs. */
export function casesOf(folder) {
  const manifest = new Document(iri(pathToFileURL(sharedPath("suites", "w3c-sparql", folder, "manifest.ttl")).href));
  const datasetOf = (node) => [
    ...[...manifest.all(node, qt("data")), ...manifest.all(node, ut("data"))].map((file) => ({ file })),
    ...manifest.all(node, qt("graphData")).map((file) => ({ file, graph: file })),
    ...manifest.all(node, ut("graphData")).map((entry) => ({
      file: manifest.one(entry, ut("graph")),
      graph: iri(lexicalOf(manifest.one(entry, RDFS.label))),
    })),
  ];
  return manifest.list(manifest.one(manifest.instanceOf(mf("Manifest")), mf("entries"))).map((entry) => {
    const action = manifest.one(entry, mf("action"));
    const result = manifest.one(entry, mf("result"));
    return {
      id: `${folder}/${localName(entry)}`,
      type: localName(manifest.one(entry, RDF.type)),
      isApproved: manifest.one(entry, dawgt("approval")) === dawgt("Approved"),
      request: manifest.one(action, qt("query")) ?? manifest.one(action, ut("request")) ?? action,
      dataset: datasetOf(action),
      services: manifest
        .all(action, qt("serviceData"))
        .map((service) => ({ endpoint: manifest.one(service, qt("endpoint")), dataset: datasetOf(service) })),
      regimes: manifest.list(manifest.one(action, sd("entailmentRegime"))).map(localName),
      result,
      resultDataset: datasetOf(result),
      hasLaxCardinality: manifest.one(entry, mf("resultCardinality")) === mf("LaxCardinality"),
    };
  });
}
