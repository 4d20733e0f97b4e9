import type { Quad } from "../../rdf/write/write-rdf.js";
import { Prefixes } from "../../rdf/prefixes.js";
import { iri } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import type { Database } from "../database.js";
import type { Settings } from "./settings.js";

const NAMESPACES = {
  sd: "http://www.w3.org/ns/sparql-service-description#",
  formats: "http://www.w3.org/ns/formats/",
  entailment: "http://www.w3.org/ns/entailment/",
};

const RESULT_FORMATS = ["JSON", "XML", "CSV", "TSV"].map((name) => `SPARQL_Results_${name}`);
const RDF_FORMATS = ["Turtle", "N-Triples", "RDF_XML", "N-Quads", "TriG"];

/** The endpoint in the vocabulary of SPARQL 1.1 Service Description. It names only what the settings allow. */
export function describeService(
  url: string,
  { reasoning, defaultGraph }: Database,
  { token, remote }: Settings,
): { readonly triples: Quad[]; readonly prefixes: Prefixes } {
  const service = iri(url);
  const triples: Quad[] = [[service, RDF.type, iri(`${NAMESPACES.sd}Service`)]];
  const state = (property: string, namespace: string, ...names: string[]) => {
    for (const name of names) triples.push([service, iri(NAMESPACES.sd + property), iri(namespace + name)]);
  };

  state("endpoint", "", url);
  state("supportedLanguage", NAMESPACES.sd, "SPARQL10Query", "SPARQL11Query");
  if (token !== undefined) state("supportedLanguage", NAMESPACES.sd, "SPARQL11Update");
  state("resultFormat", NAMESPACES.formats, ...RESULT_FORMATS, ...RDF_FORMATS);
  if (token !== undefined) state("inputFormat", NAMESPACES.formats, ...RDF_FORMATS);
  if (defaultGraph === "union") state("feature", NAMESPACES.sd, "UnionDefaultGraph");
  if (remote.allowService?.length) state("feature", NAMESPACES.sd, "BasicFederatedQuery");
  state("defaultEntailmentRegime", NAMESPACES.entailment, reasoning === "none" ? "Simple" : "OWL-Direct");

  const prefixes = new Prefixes();
  prefixes.add(NAMESPACES);
  return { triples, prefixes };
}
