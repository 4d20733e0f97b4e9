import { mapToOntology } from "../../ontology/from-rdf/map-to-ontology.js";
import { missingImports } from "../../ontology/imports.js";
import type { Axiom } from "../../ontology/model.js";
import { type Signature, signatureOf } from "../../ontology/signature.js";
import type { Relations } from "../../store/dataset.js";
import type { Terms } from "../../store/terms.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import type { Task } from "../../support/task.js";
import { type Warning, Warnings } from "../../support/warnings.js";
import { Gaps } from "./completeness.js";

export interface OntologyInTriples {
  /** Without the plain assertions, which stay in the store. */
  readonly axioms: readonly Axiom[];
  readonly signature: Signature;
  readonly lookup: TripleLookup;
  /** What the triples say and the axioms do not. */
  readonly gaps: Gaps;
  readonly warnings: readonly Warning[];
}

export function* mappedOntology({ dictionary, prefixes }: Terms, triples: Relations): Task<OntologyInTriples> {
  const lookup = new TripleLookup(dictionary, triples);
  const warnings = new Warnings();
  const { ontology, notUnderstood } = mapToOntology(lookup, warnings);
  const { axioms } = ontology;
  const signature = signatureOf(axioms);

  const gaps = new Gaps();
  const missing = missingImports(ontology, lookup);
  if (missing.length > 0) gaps.add("missing-import", "an imported ontology is not among the inputs", missing);
  for (const { reason, triple } of notUnderstood) {
    gaps.add("not-understood", reason, [triple.map((term) => prefixes.abbreviate(term)).join(" ")]);
  }
  yield;
  return { axioms, signature, lookup, gaps, warnings: warnings.list() };
}
