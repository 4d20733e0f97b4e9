import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { type Completeness, completenessOf } from "../../../engine/answering/completeness.js";
import type { Query } from "../../../sparql/algebra.js";
import { evaluate } from "../../../sparql/evaluation/evaluate.js";
import { type ResultFormat, serialise } from "../../../sparql/results/serialise.js";
import { parseQuery } from "../../../sparql/syntax.js";
import { Tally } from "../../../support/tally.js";
import { counted } from "../../../support/text.js";
import type { Database } from "../../database.js";
import { type ExitStatus, UsageError } from "../exit.js";
import { exitStatusOf, loadInputs, methodOf, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines } from "../messages.js";
import { checkWritable, failToWrite, writeOutput } from "../output.js";
import { type QueryArgument, type QueryText, readQueryText } from "../query-texts.js";
import { writeReport } from "../report.js";

export interface QueryOptions extends ReasoningOptions {
  readonly format?: ResultFormat;
  readonly output?: string;
  readonly outDir?: string;
}

interface QueryReport extends Completeness {
  readonly name: string;
  readonly rows?: number;
  readonly milliseconds: number;
}

const ENDINGS: Readonly<Record<ResultFormat, readonly string[]>> = {
  tsv: ["tsv"],
  csv: ["csv"],
  json: ["json", "srj"],
  xml: ["xml", "srx"],
  table: ["txt"],
};

export async function query(
  inputs: readonly string[],
  queryArguments: readonly QueryArgument[],
  options: QueryOptions,
): Promise<ExitStatus> {
  const texts = await Promise.all(queryArguments.map(readQueryText));
  await checkDestination(texts, options);
  const database = await loadInputs(inputs, options);
  const prefixes = Object.fromEntries(database.terms.prefixes.entries());
  const queries = texts.map(({ text, label, baseIri }) => parseQuery(text, { name: label, baseIri, prefixes }));

  const lines = new CompletenessLines();
  const reports: QueryReport[] = [];
  for (const [position, { name }] of texts.entries()) {
    const report = await database.timings.time("query", () => answer(queries[position], name, database, options));
    const found = report.rows === undefined ? "answered" : counted(report.rows, "row");
    lines.say(`${texts.length > 1 ? `${name}, ` : ""}${found} (${methodOf(database)})`, report);
    reports.push(report);
  }

  const completeness = completenessOf(...reports.map(({ gaps }) => gaps));
  await writeReport(options.report, database, { ...completeness, queries: reports });
  return exitStatusOf(completeness, options);
}

async function checkDestination(texts: readonly QueryText[], { output, outDir }: QueryOptions): Promise<void> {
  if (texts.length === 0) throw new UsageError("give a query with -q FILE or -e TEXT");
  if (output !== undefined && texts.length > 1) throw new UsageError("-o takes one query; for several use --out-dir");
  await checkWritable(output);
  if (outDir === undefined) return;

  const names = texts.map(({ name }) => name);
  const repeated = names.find((name, position) => names.indexOf(name) !== position);
  if (repeated !== undefined) throw new UsageError(`two queries are named ${repeated}, so one's results would be lost`);
  await mkdir(outDir, { recursive: true }).catch(failToWrite(outDir));
}

async function answer(parsed: Query, name: string, database: Database, options: QueryOptions): Promise<QueryReport> {
  const started = performance.now();
  const { knowledge, terms } = database;
  const { results, gaps } = evaluate(parsed, knowledge);
  const format = formatOf(options);
  const path = options.outDir === undefined ? options.output : join(options.outDir, `${name}.${ENDINGS[format][0]}`);

  const tally = new Tally();
  const tallied = results.kind === "solutions" ? { ...results, rows: tally.count(results.rows) } : results;
  await writeOutput(serialise(tallied, format, terms.prefixes), path);
  const rows = results.kind === "solutions" ? tally.total : undefined;
  return { name, ...completenessOf(knowledge.gaps, gaps), rows, milliseconds: performance.now() - started };
}

function formatOf({ format, output, outDir }: QueryOptions): ResultFormat {
  if (format !== undefined) return format;
  if (output === undefined) return outDir === undefined && process.stdout.isTTY ? "table" : "tsv";
  const ending = output.toLowerCase().replace(/\.gz$/, "").split(".").at(-1) ?? "";
  return (Object.keys(ENDINGS) as ResultFormat[]).find((named) => ENDINGS[named].includes(ending)) ?? "tsv";
}
