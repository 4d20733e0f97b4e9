import { compileOntology } from "../../engine/answering/compiled-ontology.js";
import { completenessOf } from "../../engine/answering/completeness.js";
import type { Query } from "../../sparql/algebra.js";
import { printQuery } from "../../sparql/print/print-query.js";
import { rewriteForStore } from "../../sparql/rewriting/rewrite-for-store.js";
import { Pacer } from "../../support/task.js";
import type { Warning } from "../../support/warnings.js";
import type { Database } from "../database.js";
import type { Rewriting } from "../library/types.js";
import type { WorkOptions } from "../options.js";
import { printProgram } from "./print-program.js";

export interface RewriteOutcome {
  readonly rewriting: Rewriting;
  readonly counts: { readonly rules: number; readonly conjunctiveQueries?: number };
  /** For the ontology's rules, and for the query from its algebra to its text. */
  readonly milliseconds: { readonly rules: number; readonly ucq?: number };
  readonly warnings: readonly Warning[];
}

/** Rewrites the database's ontology, and a query under it. No fact is looked at. */
export async function rewrite(
  { terms, knowledge }: Database,
  query: Query | undefined,
  { signal }: WorkOptions = {},
): Promise<RewriteOutcome> {
  const pacer = new Pacer(signal);
  const started = performance.now();
  const compiled = knowledge.inference?.ontology;
  const ontology =
    compiled?.method === "repair" && compiled.rewriting.witnesses.length === 0
      ? compiled
      : await pacer.run(compileOntology(terms, knowledge.dataset.union, "repair"));
  const lines = printProgram(ontology.rewriting.rules, terms);
  const datalog = `${lines.join("\n")}\n`;
  const rules = lines.length - lines.lastIndexOf("") - 1;
  const { gaps, warnings } = ontology;
  const rulesDone = performance.now();
  if (query === undefined) {
    const rewriting = { datalog, completeness: completenessOf(gaps) };
    return { rewriting, counts: { rules }, milliseconds: { rules: rulesDone - started }, warnings };
  }

  const forStore = await pacer.run(rewriteForStore(query, ontology));
  const sparql = printQuery(forStore.query, terms.prefixes);
  return {
    rewriting: { datalog, sparql, completeness: completenessOf(gaps, forStore.gaps) },
    counts: { rules, conjunctiveQueries: forStore.conjunctiveQueries },
    milliseconds: { rules: rulesDone - started, ucq: performance.now() - rulesDone },
    warnings,
  };
}
