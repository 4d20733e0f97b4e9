import { type Completeness, completenessOf } from "../engine/answering/completeness.js";
import { listSources, textSource } from "../rdf/read/inputs.js";
import { evaluate } from "../sparql/evaluation/evaluate.js";
import { serialise } from "../sparql/results/serialise.js";
import { parseQuery } from "../sparql/syntax.js";
import { paced } from "../support/task.js";
import { Database } from "./database.js";
import type { Reasoning, WorkOptions } from "./options.js";

/** RDF data and an ontology, kept materialised. */
export class KnowledgeBase {
  private constructor(private readonly database: Database) {}

  static open({ reasoning = "auto" }: { readonly reasoning?: Reasoning } = {}): Promise<KnowledgeBase> {
    return Database.open({ reasoning }).then((database) => new KnowledgeBase(database));
  }

  async load(paths: string | readonly string[], options?: WorkOptions): Promise<void> {
    await this.database.load(await listSources([paths].flat()), options);
  }

  async loadText(text: string, options?: WorkOptions): Promise<void> {
    await this.database.load([textSource(text)], options);
  }

  async query(sparql: string, options: WorkOptions = {}): Promise<{ json: string; completeness: Completeness }> {
    const { knowledge, terms } = this.database;
    const query = parseQuery(sparql, { name: "query", prefixes: Object.fromEntries(terms.prefixes.entries()) });
    const { results, gaps } = evaluate(query, knowledge);
    let json = "";
    for await (const chunk of paced(serialise(results, "json", terms.prefixes), options.signal)) json += chunk;
    return { json, completeness: completenessOf(knowledge.gaps, gaps) };
  }
}
