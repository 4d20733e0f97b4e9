import { completenessOf } from "../../engine/answering/completeness.js";
import { reasonsForMethod } from "../../engine/answering/method-reasons.js";
import { isReserved } from "../../ontology/from-rdf/reserved-names.js";
import type { Iri } from "../../rdf/term.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import { unique } from "../../support/collections.js";
import type { Database } from "../database.js";
import { costliestRules, countsOf } from "../statistics.js";
import type { Overview, Summary } from "./api.js";
import { completenessView, methodOf, shortened } from "./views.js";

const MAX_COMPLETIONS = 20_000;

export function summaryOf({ knowledge }: Database, isWritable: boolean): Summary {
  const { terms, dataset, inference } = knowledge;
  const { classes = [], objectProperties = [], dataProperties = [] } = inference?.ontology.signature ?? {};
  const predicates = new TripleLookup(terms.dictionary, dataset.union).predicates();
  const completions = (names: readonly Iri[]) =>
    names.slice(0, MAX_COMPLETIONS).map((name) => terms.prefixes.abbreviate(name));
  return {
    triples: dataset.tripleCount,
    method: methodOf(knowledge),
    isWritable,
    prefixes: terms.prefixes.entries(),
    classes: completions([...classes].filter((name) => !isReserved(name))),
    properties: completions(unique([...objectProperties, ...dataProperties, ...predicates])),
  };
}

export function overviewOf({ knowledge, reasoning }: Database): Overview {
  return {
    reasoning,
    method: methodOf(knowledge),
    because: knowledge.inference === undefined ? [] : reasonsForMethod(knowledge.inference.ontology),
    completeness: completenessView(completenessOf(knowledge.gaps)),
    counts: countsOf(knowledge),
    rules: costliestRules(knowledge).map((cost) => ({
      ...cost,
      rule: shortened(cost.rule),
      axioms: cost.axioms.map(shortened),
    })),
  };
}
