import { type Gap, Gaps } from "../../engine/answering/completeness.js";
import type { Conclusion } from "../../engine/checking/check-knowledge.js";
import { mapToOntology, mapWholeGraph } from "../../ontology/from-rdf/map-to-ontology.js";
import { isReserved } from "../../ontology/from-rdf/reserved-names.js";
import { printAxiom } from "../../ontology/functional/print.js";
import type { Axiom } from "../../ontology/model.js";
import { signatureOf } from "../../ontology/signature.js";
import { Prefixes } from "../../rdf/prefixes.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { Source } from "../../rdf/read/inputs.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { Dataset } from "../../store/dataset.js";
import { QuadBuffer } from "../../store/quad-buffer.js";
import { Warnings } from "../../support/warnings.js";
import { DocumentReader, type ReadDocumentsOptions, tripleWriterInto } from "../convert/read-documents.js";
import { declarationsByUse } from "../read-ontology.js";

const PROPERTY_TYPES = [OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty];

/** The axioms of some documents, without their imports. Entities that they leave untyped are typed as in the premise. */
export async function readConclusion(
  sources: readonly Source[],
  premise: readonly Axiom[],
  options: ReadDocumentsOptions,
): Promise<Conclusion> {
  const reader = await DocumentReader.open(options);
  const documents = await reader.readInputs(sources);
  const prefixes = new Prefixes();
  for (const document of documents) prefixes.add(document.prefixes);
  const describe = (axiom: Axiom) => printAxiom({ ...axiom, annotations: [] }, (term) => prefixes.abbreviate(term));

  const own = documents.reduce((dataset, { quads }) => dataset.with(quads), Dataset.EMPTY);
  const triples = reader.lookupOf(withDeclarations(own, premise, reader));
  const mapped = mapWholeGraph(triples, options.warnings).ontology.axioms;
  const gaps = new Gaps();
  for (const { reason, triple } of mapToOntology(triples, new Warnings()).notUnderstood) {
    gaps.add("not-understood", `in the conclusion, ${reason}`, [
      triple.map((term) => prefixes.abbreviate(term)).join(" "),
    ]);
  }
  gaps.addAll(mistypedAssertions(mapped, describe));
  return { axioms: [...documents.flatMap(({ axioms }) => axioms), ...mapped], gaps: gaps.list(), describe };
}

function withDeclarations(dataset: Dataset, premise: readonly Axiom[], reader: DocumentReader): Dataset {
  const triples = reader.lookupOf(dataset);
  const borrowed = declarationsByUse(premise).filter(({ type, entity }) => {
    if (isReserved(entity) || reader.dictionary.find(entity) === NO_TERM) return false;
    return !type.endsWith("Property") || !PROPERTY_TYPES.some((other) => triples.has(entity, RDF.type, other));
  });
  const buffer = new QuadBuffer(reader.dictionary);
  const writer = tripleWriterInto(buffer);
  for (const declaration of borrowed) writer.axiom(declaration);
  return dataset.with(buffer.take());
}

/** The mapping reads a value of the wrong kind as an annotation, which must not pass as trivially entailed. */
function mistypedAssertions(axioms: readonly Axiom[], describe: Conclusion["describe"]): Gap[] {
  const { objectProperties, dataProperties } = signatureOf(axioms);
  const items = axioms
    .filter((axiom) => axiom.kind === "AnnotationAssertion")
    .filter(({ property }) => objectProperties.has(property) || dataProperties.has(property))
    .map(describe);
  const reason = "in the conclusion, a value is of the wrong kind for its property";
  return items.length === 0 ? [] : [{ kind: "not-understood", reason, items }];
}
