import type { Gap } from "../../engine/answering/completeness.js";
import { writeNestedTurtle } from "../../ontology/write/nested-turtle.js";
import { type OntologySyntax, writeOntology } from "../../ontology/write/write-ontology.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { Source } from "../../rdf/read/inputs.js";
import { type Quad, type RdfOutputSyntax, writeRdf } from "../../rdf/write/write-rdf.js";
import { Dataset, type Relations } from "../../store/dataset.js";
import type { Dictionary } from "../../store/dictionary.js";
import { RowBuffer } from "../../store/row-buffer.js";
import { Terms } from "../../store/terms.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import { OWL } from "../../rdf/vocabulary.js";
import { missingImports } from "../../ontology/imports.js";
import { isIri } from "../../rdf/term.js";
import { readOntology, type ReadOntologyOptions } from "../read-ontology.js";
import { readQuads } from "../read-quads.js";
import { lostGraphNames } from "./named-graphs.js";

const QUADS_BETWEEN_PAUSES = 1 << 13;

export interface Converted {
  readonly text: Iterable<string>;
  /** What the inputs say and the text does not. */
  readonly gaps: readonly Gap[];
}

type ConvertOptions = ReadOntologyOptions & { readonly threads?: number };

/** The inputs as one document. Triples are mapped to axioms only for functional syntax, so RDF keeps them all. */
export async function convertSources(
  sources: readonly Source[],
  syntax: OntologySyntax,
  options: ConvertOptions,
): Promise<Converted> {
  if (syntax !== "functional") return convertToRdf(sources, syntax, options);
  const { ontology, prefixes, gaps } = await readOntology(sources, options);
  return { text: writeOntology(ontology, syntax, prefixes), gaps };
}

async function convertToRdf(
  sources: readonly Source[],
  syntax: RdfOutputSyntax,
  { warnings, keepImports, reach = {}, ...work }: ConvertOptions,
): Promise<Converted> {
  const terms = new Terms();
  const { dictionary, prefixes } = terms;
  const into = keepImports ? undefined : Dataset.EMPTY;
  const dataset = Dataset.EMPTY.with(await readQuads(sources, terms, warnings, { ...work, reach, into }));

  const keepsGraphs = dataset.namedGraphs.size > 0 && (syntax === "trig" || syntax === "nquads");
  const cells = sortedQuads(keepsGraphs ? [dataset.defaultGraph, dataset.namedGraphs] : [dataset.union]);
  const quads = () => decoded(cells, dictionary);
  const isNested = !keepsGraphs && (syntax === "turtle" || syntax === "trig");
  return {
    text: isNested ? writeNestedTurtle(quads, prefixes) : writeRdf(quads(), syntax, prefixes),
    gaps: [
      ...(keepImports ? [] : unmergedImports(new TripleLookup(dictionary, dataset.union))),
      ...(keepsGraphs ? [] : lostGraphNames(dataset, dictionary)),
    ],
  };
}

function unmergedImports(triples: TripleLookup): Gap[] {
  const header = { imports: triples.distinctObjects(OWL.imports).filter(isIri), annotations: [] };
  const items = missingImports({ headers: [header], axioms: [] }, triples);
  return items.length === 0 ? [] : [{ kind: "missing-import", reason: "an imported ontology cannot be loaded", items }];
}

/** Rows of graph, subject, predicate and object, by id: that is, in the order in which the inputs first name them. */
function sortedQuads(parts: readonly Relations[]): Int32Array {
  const buffer = new RowBuffer(4);
  const row = new Int32Array(4);
  for (const [predicate, relation] of parts.flatMap((relations) => [...relations])) {
    const { cells, arity } = relation.rows();
    for (let at = 0; at < cells.length; at += arity) {
      row.set([arity > 2 ? cells[at + 2] : NO_TERM, cells[at], predicate, cells[at + 1]]);
      buffer.addRow(row);
    }
  }
  return buffer.take().cells;
}

function* decoded(cells: Int32Array, dictionary: Dictionary): Iterable<Quad | undefined> {
  const terms: (string | undefined)[] = [];
  for (let at = 0; at < cells.length; at += 4) {
    if ((at / 4) % QUADS_BETWEEN_PAUSES === 0) yield;
    for (let column = 0; column < 4; column++) {
      const id = cells[at + column];
      if (at === 0 || id !== cells[at + column - 4]) terms[column] = id === NO_TERM ? undefined : dictionary.term(id);
    }
    const [graph, subject, predicate, object] = terms;
    yield [subject, predicate, object, graph] as Quad;
  }
}
