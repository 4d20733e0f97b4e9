import { Database } from "../../src/app/database.js";
import { completenessOf } from "../../src/engine/answering/completeness.js";
import { exportQuads } from "../../src/engine/answering/export.js";
import { textSource } from "../../src/rdf/read/inputs.js";
import { evaluate } from "../../src/sparql/evaluation/evaluate.js";
import { parseQuery } from "../../src/sparql/syntax.js";
import { runToEnd } from "../../src/support/task.js";
import { EX, PREFIXES } from "./triples.js";

/** Loads Turtle or TriG in which the usual prefixes, and `:`, need no declaration. */
export async function databaseOf(turtle: string, reasoning = "auto") {
  const database = await Database.open({ reasoning });
  await database.load([textSource(`${PREFIXES}\n${turtle}`, { name: "test.ttl", baseIri: EX })]);
  return database;
}

/** Each row is its terms, abbreviated and joined by spaces. Rows are sorted; an ASK gives "true" or "false". */
export function ask(database, sparql: string) {
  const { knowledge, terms } = database;
  const { results, gaps } = runToEnd(evaluate(parseQuery(`${PREFIXES}\n${sparql}`, { name: "test.rq" }), knowledge));
  const show = (row) => row.map((term) => (term === undefined ? "-" : terms.prefixes.abbreviate(term))).join(" ");
  const rows =
    results.kind === "boolean" ? [String(runToEnd(results.answer))] : [...results.rows].filter(Boolean).map(show);
  return { rows: rows.sort(), ...completenessOf(knowledge.gaps, gaps) };
}

/** The inferred triples, each written like a row. */
export function inferred({ knowledge, terms }) {
  const quads = [...exportQuads(knowledge, "ntriples", { inferredOnly: true })].filter(Boolean);
  return quads.map((quad) => quad.map((term) => terms.prefixes.abbreviate(term)).join(" ")).sort();
}
