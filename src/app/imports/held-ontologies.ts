import { NO_TERM } from "../../rdf/quad-sink.js";
import type { Iri } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import type { Dataset } from "../../store/dataset.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { QuadBuffer } from "../../store/quad-buffer.js";

const SUBJECT_AND_OBJECT = 0b011;
const GRAPH = 2;

/** Notes that a stored ontology is loaded, in each graph that has its header. The note then goes when the ontology does. */
export function recordHeld(ontology: Iri, dataset: Dataset, dictionary: Dictionary, buffer: QuadBuffer): void {
  const terms = [ontology, RDF.type, OWL.Ontology, RDFS.isDefinedBy];
  const [name, type, ontologyClass, isDefinedBy] = terms.map((term) => dictionary.intern(term));
  const header = Int32Array.of(name, ontologyClass, NO_TERM);
  if (dataset.defaultGraph.get(type)?.has(header)) buffer.addTo(NO_TERM, name, isDefinedBy, name);

  const cursor = dataset.namedGraphs.get(type)?.cursor(SUBJECT_AND_OBJECT);
  cursor?.seek(header);
  while (cursor?.next(header)) buffer.addTo(header[GRAPH], name, isDefinedBy, name);
}
