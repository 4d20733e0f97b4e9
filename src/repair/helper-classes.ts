import type { Axiom } from "../ontology/model.js";
import type { ClassName } from "../ontology/normal-form/normal-axiom.js";
import type { Rule } from "../ontology/rule.js";
import { signatureOf } from "../ontology/signature.js";
import { type Iri, iri, isHidden } from "../rdf/term.js";
import { append, reachable } from "../support/collections.js";
import { digestOf } from "../support/digest.js";
import { conditionsOf, subexpressionsOf } from "./conditions.js";

/** Gives IRIs to the helper classes of a rewriting, and tells which axioms define and use them. */
export class HelperClasses {
  /** It holds a digest of the ontology and its rewriting, so neither that ontology nor another's repair uses it. */
  readonly namespace: string;

  constructor(ontology: readonly Axiom[], rules: readonly Rule[]) {
    const digest = digestOf([...ontology, ...rules.map(({ head, body }) => [head, body])]);
    this.namespace = `urn:scops:repair:${digest}#`;
  }

  iriOf(name: ClassName): Iri {
    return isHidden(name) ? iri(this.namespace + name.slice(1)) : name;
  }

  has(expression: unknown): expression is Iri {
    return typeof expression === "string" && expression.startsWith(this.namespace, 1);
  }

  mentionedBy(axioms: readonly Axiom[]): Iri[] {
    return [...signatureOf(axioms).classes].filter((name) => this.has(name));
  }

  /** The helpers that the axiom gives members to. */
  concludedBy(axiom: Axiom): Iri[] {
    return conclusionsOf(axiom).filter((conclusion) => this.has(conclusion));
  }

  /** The helpers whose members the axiom looks at, once for each occurrence. */
  testedBy(axiom: Axiom): Iri[] {
    const tested = [...conditionsOf(axiom).flatMap(subexpressionsOf), ...countedBy(axiom)];
    return tested.filter((part) => this.has(part));
  }

  /** The helpers in the axiom that no case of their definition can stand for. */
  pinnedBy(axiom: Axiom): Iri[] {
    if (axiom.kind === "DLSafeRule") return this.concludedBy(axiom);
    // Only RL can count data values, and a case may be outside it.
    const countsValues =
      axiom.kind === "SubClassOf" && typeof axiom.sup !== "string" && axiom.sup.kind === "DataMaxCardinality";
    return countsValues ? this.testedBy(axiom) : countedBy(axiom).filter((name) => this.has(name));
  }

  /** Whether the axiom concludes nothing but helpers. */
  isDefinition(axiom: Axiom): boolean {
    const conclusions = conclusionsOf(axiom);
    return conclusions.length > 0 && conclusions.every((conclusion) => this.has(conclusion));
  }

  /** Leaves out the definitions that no fact in the input's vocabulary depends on. */
  withoutUnused(axioms: readonly Axiom[]): Axiom[] {
    const definitions = new Map<Iri, Axiom[]>();
    for (const axiom of axioms) {
      for (const helper of this.concludedBy(axiom)) append(definitions, helper, axiom);
    }
    const needed = reachable<Axiom | Iri>(
      axioms.filter((axiom) => !this.isDefinition(axiom)),
      (node) => (typeof node === "string" ? (definitions.get(node) ?? []) : this.testedBy(node)),
    );
    return axioms.filter((axiom) => needed.has(axiom));
  }
}

function conclusionsOf(axiom: Axiom): unknown[] {
  if (axiom.kind === "SubClassOf") return [axiom.sup];
  if (axiom.kind === "ClassAssertion") return [axiom.class];
  if (axiom.kind !== "DLSafeRule") return [];
  return axiom.head.map((atom) => (atom.kind === "ClassAtom" ? atom.class : atom));
}

/** The classes of which an axiom compares two members. These may be members by different cases. */
function countedBy(axiom: Axiom): unknown[] {
  if (axiom.kind === "HasKey") return [axiom.class];
  if (axiom.kind !== "SubClassOf" || typeof axiom.sup === "string") return [];
  return axiom.sup.kind === "ObjectMaxCardinality" ? [axiom.sup.filler] : [];
}
