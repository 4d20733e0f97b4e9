import { printAxiom } from "../../src/ontology/functional/print.js";

const CHAINED = {
  EquivalentClasses: "classes",
  EquivalentObjectProperties: "properties",
  EquivalentDataProperties: "properties",
  SameIndividual: "individuals",
};

const sortedByText = (items) => items.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

function sortedAnnotations(annotations = []) {
  return sortedByText(
    annotations.map(({ property, value, annotations: nested }) => ({
      property,
      value: value.startsWith("_:") ? "_:b" : value,
      annotations: sortedAnnotations(nested),
    })),
  );
}

/** What the mapping to RDF splits or turns round, split and turned round. */
function inPairs(axiom) {
  const field = CHAINED[axiom.kind];
  if (field) return axiom[field].slice(1).map((member, at) => ({ ...axiom, [field]: [axiom[field][at], member] }));
  if (axiom.kind === "ObjectPropertyAssertion" && typeof axiom.property !== "string") {
    return [{ ...axiom, property: axiom.property.property, subject: axiom.object, object: axiom.subject }];
  }
  if (axiom.kind === "InverseObjectProperties" && typeof axiom.first !== "string" && typeof axiom.second === "string") {
    return [{ ...axiom, first: axiom.second, second: axiom.first }];
  }
  return [axiom];
}

const withoutLabels = (term) => (term.startsWith("_:") ? "_:b" : term);

/** Sorted, distinct texts, in which blank node labels and the order of annotations do not show. */
export function comparable(axioms) {
  const texts = axioms.map((axiom) =>
    printAxiom({ ...axiom, annotations: sortedAnnotations(axiom.annotations) }, withoutLabels),
  );
  return [...new Set(texts)].sort();
}

/** In RDF, annotations that differ only in their own annotations are one triple. */
function merged(annotations = []) {
  const byTriple = new Map();
  for (const { property, value, annotations: nested = [] } of annotations) {
    const earlier = byTriple.get(property + value)?.annotations ?? [];
    byTriple.set(property + value, { property, value, annotations: merged([...earlier, ...nested]) });
  }
  return [...byTriple.values()];
}

/** The same for what survives in RDF. That has no room for an axiom beside an annotated copy of it. */
export function comparableInRdf(axioms) {
  const pairs = axioms.flatMap((axiom) => inPairs({ ...axiom, annotations: merged(axiom.annotations) }));
  const bare = (axiom) => printAxiom({ ...axiom, annotations: [] }, withoutLabels);
  const annotated = new Set(pairs.filter(({ annotations }) => annotations?.length).map(bare));
  return comparable(pairs.filter((axiom) => axiom.annotations?.length || !annotated.has(bare(axiom))));
}

export const isDeclaration = (text) => text.startsWith("Declaration(");
