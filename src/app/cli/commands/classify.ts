import { InconsistencyError } from "../../../engine/answering/inconsistency-error.js";
import { type OntologySyntax, writeOntology } from "../../../ontology/write/write-ontology.js";
import type { Prefixes } from "../../../rdf/prefixes.js";
import { chunked } from "../../../support/chunked.js";
import { Pacer } from "../../../support/task.js";
import { withSeparators } from "../../../support/text.js";
import {
  type Classified,
  classifyKnowledge,
  type ClassifyKnowledgeOptions,
} from "../../classify/classify-knowledge.js";
import { namesIn, pairLines, taxonomyAxioms, treeLines } from "../../classify/print-taxonomy.js";
import { type ExitStatus, exitStatusOf, UsageError } from "../exit.js";
import { loadInputs, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines, sayWarnings } from "../messages.js";
import { ontologySyntaxOf } from "../ontology-output.js";
import { checkWritable, writeOutput } from "../output.js";
import { writeReport } from "../report.js";

type Format = "tree" | "pairs" | OntologySyntax;

export interface ClassifyFlags extends ReasoningOptions, ClassifyKnowledgeOptions {
  readonly format?: Format;
}

export async function classify(inputs: readonly string[], flags: ClassifyFlags): Promise<ExitStatus> {
  const { output, report } = flags;
  const format = flags.format ?? (output === undefined ? "tree" : ontologySyntaxOf({ output }));
  if (format === "pairs" && flags.properties) throw new UsageError("--format pairs lists classes only");
  await checkWritable(output);

  const database = await loadInputs(inputs, { ...flags, reasoning: "none" });
  const { knowledge, terms, timings } = database;
  const found = await new Pacer().run(classifyKnowledge(knowledge, flags, timings)).catch(async (error: unknown) => {
    if (error instanceof InconsistencyError) {
      await writeReport(report, database, { complete: false, consistent: false, clashes: error.clashes });
    }
    throw error;
  });
  const { taxonomy, entities, method, tableauTests, completeness, warnings } = found;
  sayWarnings(warnings);
  await timings.time("write", () => writeOutput(textOf(found, format, terms.prefixes), output));

  const names = namesIn(taxonomy);
  const unsatisfiable = names.filter((name) => taxonomy.isEmpty(name)).length;
  const noun = names.length === 1 ? { classes: "class", properties: "property" }[entities] : entities;
  const summary = `${withSeparators(names.length)} ${noun}, ${withSeparators(unsatisfiable)} unsatisfiable`;
  new CompletenessLines().say(`${summary} (method: ${method})`, completeness);
  const findings = { [entities]: names.length, unsatisfiable, method, tableauTests };
  await writeReport(report, database, { ...completeness, ...findings, warnings: [...database.warnings, ...warnings] });
  return exitStatusOf(completeness, flags);
}

function textOf({ taxonomy, entities }: Classified, format: Format, prefixes: Prefixes): Iterable<string> {
  if (format === "pairs" || format === "tree") {
    const lines = format === "pairs" ? pairLines(taxonomy) : treeLines(taxonomy, prefixes);
    return chunked("", lines, String, () => "");
  }
  return writeOntology({ headers: [], axioms: taxonomyAxioms(taxonomy, entities) }, format, prefixes);
}
