import { type Gap, Gaps } from "../engine/answering/completeness.js";
import { mapToOntology, mapWholeGraph, type MappedOntology } from "../ontology/from-rdf/map-to-ontology.js";
import { printAxiom } from "../ontology/functional/print.js";
import { documentOf } from "../ontology/imports.js";
import type { Axiom, EntityType, OfKind, Ontology, OntologyHeader } from "../ontology/model.js";
import { DECLARING_CLASSES } from "../ontology/schema-vocabulary.js";
import { signatureOf } from "../ontology/signature.js";
import { Prefixes } from "../rdf/prefixes.js";
import type { Source } from "../rdf/read/inputs.js";
import type { Iri } from "../rdf/term.js";
import { RDF } from "../rdf/vocabulary.js";
import { Dataset } from "../store/dataset.js";
import { QuadBuffer } from "../store/quad-buffer.js";
import { Warnings } from "../support/warnings.js";
import { lostGraphNames } from "./convert/named-graphs.js";
import {
  type Document,
  DocumentReader,
  type ReadDocumentsOptions,
  tripleWriterInto,
} from "./convert/read-documents.js";

export interface ReadOntologyOptions extends ReadDocumentsOptions {
  /** Leaves imports as imports. They are still read if triples need their declarations. */
  readonly keepImports?: boolean;
}

export interface ReadOntology {
  /** Its headers import only what is not merged in. */
  readonly ontology: Ontology;
  readonly prefixes: Prefixes;
  /** What the inputs say and `ontology` does not. */
  readonly gaps: readonly Gap[];
}

type Declaration = OfKind<Axiom, "Declaration">;

/** The inputs and their imports as one ontology, plain assertions included. */
export async function readOntology(sources: readonly Source[], options: ReadOntologyOptions): Promise<ReadOntology> {
  const { keepImports, warnings } = options;
  const reader = await DocumentReader.open(options);
  const inputs = await reader.readInputs(sources);
  const hasTriples = inputs.some(({ quads }) => quads.defaultGraph.size + quads.namedGraphs.size > 0);
  const imports = keepImports && !hasTriples ? { documents: [], found: [] } : await reader.readImports();
  const [merged, consulted] = keepImports ? [inputs, imports.documents] : [[...inputs, ...imports.documents], []];

  const dataset = datasetOf(merged);
  const declarations = () => [
    ...declarationsByUse([...merged, ...consulted].flatMap(({ axioms }) => axioms)),
    ...mapToOntology(reader.lookupOf(datasetOf(consulted)), new Warnings()).ontology.axioms.filter(isDeclaration),
  ];
  const mapped = mapWith(dataset.tripleCount === 0 ? [] : declarations(), dataset, reader, warnings);
  const axioms = [...merged.flatMap(({ axioms }) => axioms), ...mapped.ontology.axioms];
  const present = new Set([...merged.flatMap(({ names }) => names), ...(keepImports ? [] : imports.found)]);
  const allHeaders = [...merged.flatMap(({ headers }) => headers), ...mapped.ontology.headers];
  const headers = merged.length === 1 ? allHeaders : withoutImportsOf(present, allHeaders);

  const prefixes = new Prefixes();
  for (const document of merged) prefixes.add(document.prefixes);
  const gaps = new Gaps();
  const missing = headers.flatMap((header) => header.imports).filter((name) => !present.has(documentOf(name)));
  if (!keepImports && missing.length > 0) gaps.add("missing-import", "an imported ontology cannot be loaded", missing);
  for (const { reason, triple } of mapped.notUnderstood) {
    gaps.add("not-understood", reason, [triple.map((term) => prefixes.abbreviate(term)).join(" ")]);
  }
  gaps.addAll(lostGraphNames(dataset, reader.dictionary));
  return { ontology: { headers, axioms }, prefixes, gaps: gaps.list() };
}

function datasetOf(documents: readonly Document[]): Dataset {
  return documents.reduce((dataset, { quads }) => dataset.with(quads), Dataset.EMPTY);
}

function isDeclaration(axiom: Axiom): axiom is Declaration {
  return axiom.kind === "Declaration";
}

export function declarationsByUse(axioms: readonly Axiom[]): Declaration[] {
  const { classes, datatypes, objectProperties, dataProperties, annotationProperties } = signatureOf(axioms);
  const declare = (type: EntityType, entities: Iterable<Iri>) =>
    [...entities].map((entity): Declaration => ({ kind: "Declaration", type, entity }));
  return [
    ...declare("Class", classes),
    ...declare("Datatype", datatypes),
    ...declare("ObjectProperty", objectProperties),
    ...declare("DataProperty", dataProperties),
    ...declare("AnnotationProperty", annotationProperties),
  ];
}

/** Maps triples in the light of other documents' declarations, which stay out of the result. */
function mapWith(
  declarations: readonly Declaration[],
  dataset: Dataset,
  reader: DocumentReader,
  warnings: Warnings,
): MappedOntology {
  const own = reader.lookupOf(dataset);
  const borrowed = declarations
    .filter(({ type, entity }) => !own.has(entity, RDF.type, DECLARING_CLASSES[type]))
    .map((declaration) => ({ ...declaration, annotations: [] }));
  const buffer = new QuadBuffer(reader.dictionary);
  const writer = tripleWriterInto(buffer);
  for (const declaration of borrowed) writer.axiom(declaration);

  const { ontology, notUnderstood } = mapWholeGraph(reader.lookupOf(dataset.with(buffer.take())), warnings);
  const texts = new Set(borrowed.map((declaration) => printAxiom(declaration)));
  const axioms = ontology.axioms.filter((axiom) => !isDeclaration(axiom) || !texts.has(printAxiom(axiom)));
  return { ontology: { ...ontology, axioms }, notUnderstood };
}

/** The ontologies that none imports come first, since afterwards nothing else tells them from their parts. */
function withoutImportsOf(present: ReadonlySet<string>, headers: readonly OntologyHeader[]): OntologyHeader[] {
  const imported = new Set(headers.flatMap(({ imports }) => imports).map(documentOf));
  const isPart = ({ iri, versionIri }: OntologyHeader) =>
    [iri, versionIri].some((name) => name !== undefined && imported.has(documentOf(name)));
  return [...headers.filter((header) => !isPart(header)), ...headers.filter(isPart)].map((header) => ({
    ...header,
    imports: header.imports.filter((name) => !present.has(documentOf(name))),
  }));
}
