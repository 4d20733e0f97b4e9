/** The figures that `--report` and the workbench give about a materialisation. */
import { describeAxioms } from "../engine/answering/compiled-ontology.js";
import type { Knowledge } from "../engine/answering/knowledge.js";
import { printRule } from "../ontology/print-rule.js";
import { countRows } from "../store/dataset.js";

const RULES_LISTED = 20;

export function countsOf({ terms, dataset, inference }: Knowledge) {
  return {
    terms: terms.dictionary.size,
    triples: dataset.tripleCount,
    axioms: inference?.ontology.axioms.length,
    rules: inference?.ontology.program.rules.length,
    facts: inference && countRows(inference.store.relations),
  };
}

export function costliestRules({ inference, terms }: Knowledge) {
  const rules = inference?.ontology.program.rules.filter(({ statistics }) => statistics.evaluations > 0) ?? [];
  rules.sort((a, b) => b.statistics.milliseconds - a.statistics.milliseconds);
  return rules.slice(0, RULES_LISTED).map(({ source, statistics }) => ({
    rule: printRule(source, terms.prefixes),
    axioms: describeAxioms(source.origin.slice(0, 3), terms),
    ...statistics,
  }));
}
