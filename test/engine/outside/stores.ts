import { Store } from "oxigraph";
import { loadIntoStore } from "../../../src/app/outside/load-into-store.js";
import { InconsistencyError } from "../../../src/engine/answering/inconsistency-error.js";
import { reasonInStore } from "../../../src/engine/outside/reason-in-store.js";
import { rowsIn } from "../../../src/engine/outside/rows.js";
import { textSource } from "../../../src/rdf/read/inputs.js";
import { isHidden } from "../../../src/rdf/term.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { oxigraphStore } from "../../../src/store/outside/sparql/oxigraph-store.js";
import { openSqliteStore } from "../../../src/store/outside/sql/sqlite-store.js";
import { Warnings } from "../../../src/support/warnings.js";
import { databaseOf, inferred } from "../../support/reasoning.js";
import { EX, PREFIXES } from "../../support/triples.js";

export function loading(turtle: string) {
  const source = textSource(`${PREFIXES}\n${turtle}`, { name: "test.ttl", baseIri: EX });
  return (run, { prefixes }) => loadIntoStore(run, [source], { warnings: new Warnings(), prefixes });
}

/** The inferences that a user sees, written as `inferred` does. Blank nodes have no labels. */
export async function inferredIn({ store, terms }) {
  const triple = ["?s", "?p", "?o"];
  const rows = await rowsIn(store.reader(), [{ atoms: [{ triple, part: "inferred" }], tests: [], columns: triple }]);
  terms.prefixes.add({ "": EX });
  const shown = rows.filter((row) => !row.some(isHidden) && row[2] !== OWL.Thing);
  return unlabelled(shown.map((row) => row.map((term) => terms.prefixes.abbreviate(term)).join(" ")));
}

function unlabelled(facts) {
  return facts.map((fact) => fact.replace(/_:\S+/g, "_")).sort();
}

export async function outcomeIn(store, options) {
  try {
    const knowledge = await reasonInStore(store, options);
    const { gaps, clashes, ontology } = knowledge;
    return { facts: clashes.length > 0 ? [] : await inferredIn(knowledge), gaps, clashes, method: ontology?.method };
  } finally {
    await store.close();
  }
}

export async function inSqlite(turtle: string, options = {}) {
  return outcomeIn(await openSqliteStore(":memory:"), { ...options, load: loading(turtle) });
}

export function ownOxigraph(turtle: string) {
  const store = new Store();
  store.load(`${PREFIXES}\n${turtle}`, { format: "text/turtle", base_iri: EX });
  return oxigraphStore(store);
}

/** In an application's own store, which respells literals and cannot be asked about a blank node. */
export function inOxigraph(turtle: string, options = {}) {
  return outcomeIn(ownOxigraph(turtle), options);
}

export async function inMemory(turtle: string, { reasoning = "auto" } = {}) {
  try {
    const database = await databaseOf(turtle, reasoning);
    const { gaps, inference } = database.knowledge;
    return { facts: unlabelled(inferred(database)), gaps, clashes: [], method: inference?.ontology.method };
  } catch (error) {
    if (!(error instanceof InconsistencyError)) throw error;
    return { facts: [], gaps: [], clashes: error.clashes };
  }
}
