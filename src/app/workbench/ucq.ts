import { printQuery } from "../../sparql/print/print-query.js";
import { rewriteForStore } from "../../sparql/rewriting/rewrite-for-store.js";
import { Pacer } from "../../support/task.js";
import { counted } from "../../support/text.js";
import type { Database } from "../database.js";
import { parseQueryFor, type RunQueryOptions } from "../run-query.js";
import type { UcqView } from "./api.js";

/** It asks the ontology that answers the queries, and so gets the very UCQs that they ran. */
export async function ucqView(database: Database, text: string, options: RunQueryOptions): Promise<UcqView> {
  const query = await parseQueryFor(database, text, options);
  const { prefixes } = database.terms;
  const { ontology } = database;
  const asWritten = printQuery(query, prefixes);
  if (ontology === undefined) return { sparql: asWritten, note: "Without reasoning, the query is run as it is." };

  const rewritten = await new Pacer(options.signal).run(rewriteForStore(query, ontology));
  const sparql = printQuery(rewritten.query, prefixes);
  const members = counted(rewritten.conjunctiveQueries, "member");
  const note =
    sparql === asWritten
      ? "No pattern needed rewriting: the query is matched against the materialised facts as it is."
      : `Blank nodes may match unnamed individuals, so a UCQ of ${members} is matched against the materialised facts.`;
  const rest = ontology.method === "bounds" ? " Models and the tableau decide the other candidates." : "";
  return { sparql, note: note + rest };
}
