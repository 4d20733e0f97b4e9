import { completenessOf } from "../../../engine/answering/completeness.js";
import { ABSOLUTE_IRI } from "../../../rdf/prefixes.js";
import { type Iri, iri } from "../../../rdf/term.js";
import { counted } from "../../../support/text.js";
import { type ExitStatus, exitStatusOf, UsageError } from "../exit.js";
import { loadInputs, methodOf, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines } from "../messages.js";
import { writeReport } from "../report.js";

export interface LoadOptions extends ReasoningOptions {
  readonly graph?: string;
}

export async function load(inputs: readonly string[], options: LoadOptions): Promise<ExitStatus> {
  const { db, store } = options;
  if ((db ?? store) === undefined) throw new UsageError("say where to load, with --db or --store");
  if (store === "oxigraph") throw new UsageError("that store ends with the command, so nothing would be kept");
  if (inputs.length === 0 && store === undefined) {
    throw new UsageError("give at least one input: a file, a folder or -");
  }
  const graph = options.graph === undefined ? undefined : graphNamed(options.graph);
  const database = await loadInputs(inputs, { ...options, graph }, { create: "on-commit" });
  await database.close();

  const completeness = completenessOf(database.gaps);
  const summary = `${db ?? "the store"} holds ${counted(database.tripleCount, "asserted triple")} (${methodOf(database)})`;
  new CompletenessLines().say(summary, completeness);
  await writeReport(options.report, database, completeness);
  return exitStatusOf(completeness, options);
}

/** With or without angle brackets. */
function graphNamed(text: string): Iri {
  const name = text.replace(/^<(.*)>$/s, "$1");
  if (!ABSOLUTE_IRI.test(name) || iri(name) !== `<${name}>`) {
    throw new UsageError(`--graph takes an absolute IRI, such as http://example.org/graph, and ${text} is none`);
  }
  return iri(name);
}
