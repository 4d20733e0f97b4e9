import { completenessOf } from "../../engine/answering/completeness.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { reasonsForMethod } from "../../engine/answering/method-reasons.js";
import { isReserved } from "../../ontology/from-rdf/reserved-names.js";
import type { Iri } from "../../rdf/term.js";
import { unique } from "../../support/collections.js";
import type { Database } from "../database.js";
import { costliestRules, countsOf } from "../statistics.js";
import type { Overview, RuleCost, Summary } from "./api.js";
import { predicateSizes } from "./instance-counts.js";
import { completenessView, methodOf, shortened } from "./views.js";

const MAX_COMPLETIONS = 20_000;

export function summaryOf(database: Database, isWritable: boolean): Summary {
  const { terms, ontology } = database;
  const { classes = [], objectProperties = [], dataProperties = [] } = ontology?.signature ?? {};
  const predicates = predicateSizes(database).map(([name]) => name);
  const completions = (names: readonly Iri[]) =>
    names.slice(0, MAX_COMPLETIONS).map((name) => terms.prefixes.abbreviate(name));
  return {
    triples: database.tripleCount,
    method: methodOf(database),
    isWritable,
    prefixes: terms.prefixes.entries(),
    classes: completions([...classes].filter((name) => !isReserved(name))),
    properties: completions(unique([...objectProperties, ...dataProperties, ...predicates])),
  };
}

export function overviewOf(database: Database): Overview {
  const { ontology, reasoning, gaps, outside, tripleCount } = database;
  return {
    reasoning,
    method: methodOf(database),
    because: ontology === undefined ? [] : reasonsForMethod(ontology),
    completeness: completenessView(completenessOf(gaps)),
    counts: outside ? { triples: tripleCount, axioms: ontology?.axioms.length } : countsOf(database.knowledge),
    rules: outside ? undefined : ruleCosts(database.knowledge),
  };
}

function ruleCosts(knowledge: Knowledge): RuleCost[] {
  // The names of helpers have whole IRIs in them.
  const abbreviated = (rule: string) =>
    rule.replace(/<[^<>\s]+>/g, (name) => knowledge.terms.prefixes.abbreviate(name as Iri));
  return costliestRules(knowledge).map((cost) => ({
    ...cost,
    rule: shortened(abbreviated(cost.rule)),
    axioms: cost.axioms.map(shortened),
  }));
}
