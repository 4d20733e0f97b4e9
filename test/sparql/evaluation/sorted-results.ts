import { evaluate } from "../../../src/sparql/evaluation/evaluate.js";
import { parseQuery } from "../../../src/sparql/syntax.js";
import { scan } from "../../../src/store/composed-sources.js";
import { runToEnd } from "../../../src/support/task.js";

/** The rows or triples as sorted lines, or the answer of an ASK. The default graph is the separate one. */
export function sortedResults({ knowledge }, text) {
  const { results } = runToEnd(evaluate(parseQuery(text, { name: "test.rq" }), knowledge, { defaultGraph: "own" }));
  if (results.kind === "boolean") return runToEnd(results.answer);
  const items = results.kind === "graph" ? results.triples : results.rows;
  return [...items]
    .filter(Boolean)
    .map((terms) => terms.join(" "))
    .sort();
}

/** The triples of each graph by its name, and those of the default graph under "". */
export function graphsOf({ knowledge: { dataset, terms } }) {
  const graphs = { "": [] };
  for (const [predicate, relation] of [...dataset.defaultGraph, ...dataset.namedGraphs]) {
    for (const row of scan(relation, relation.arity)) {
      const [p, s, o, graph = ""] = [predicate, ...row].map((id) => terms.dictionary.term(id));
      (graphs[graph] ??= []).push([s, p, o]);
    }
  }
  return graphs;
}
