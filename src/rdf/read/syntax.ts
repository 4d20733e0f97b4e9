import { extname } from "node:path";

export type Syntax =
  "ntriples" | "nquads" | "turtle" | "trig" | "rdfxml" | "jsonld" | "functional" | "owlxml" | "manchester";

export const SYNTAX_NAMES: Readonly<Record<Syntax, string>> = {
  ntriples: "N-Triples",
  nquads: "N-Quads",
  turtle: "Turtle",
  trig: "TriG",
  rdfxml: "RDF/XML",
  jsonld: "JSON-LD",
  functional: "OWL functional syntax",
  owlxml: "OWL/XML",
  manchester: "Manchester syntax",
};

export const SYNTAX_BY_ENDING: ReadonlyMap<string, Syntax> = new Map([
  [".nt", "ntriples"],
  [".nq", "nquads"],
  [".ttl", "turtle"],
  [".n3", "turtle"],
  [".trig", "trig"],
  [".rdf", "rdfxml"],
  [".rdfs", "rdfxml"],
  [".owl", "rdfxml"],
  [".xml", "rdfxml"],
  [".jsonld", "jsonld"],
  [".ofn", "functional"],
  [".owx", "owlxml"],
  [".omn", "manchester"],
]);

/** The syntax that a file's ending suggests, in any letter case and with or without `.gz`. */
export function syntaxOfEnding(fileName: string): Syntax | undefined {
  return SYNTAX_BY_ENDING.get(extname(fileName.toLowerCase().replace(/\.gz$/, "")));
}
