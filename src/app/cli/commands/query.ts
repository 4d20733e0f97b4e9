import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { type Completeness, completenessOf } from "../../../engine/answering/completeness.js";
import type { Query } from "../../../sparql/algebra.js";
import { isGraphFormat, type ResultFormat, serialise } from "../../../sparql/results/serialise.js";
import { Tally } from "../../../support/tally.js";
import { counted } from "../../../support/text.js";
import type { Database } from "../../database.js";
import { parseQueryFor, runParsedQuery } from "../../run-query.js";
import { type ExitStatus, exitStatusOf, UsageError } from "../exit.js";
import { methodOf, type ReasoningOptions, withInputs } from "../load-inputs.js";
import { CompletenessLines, say } from "../messages.js";
import { checkWritable, failToWrite, writeOutput } from "../output.js";
import { type QueryArgument, type QueryText, readQueryText } from "../query-texts.js";
import { writeReport } from "../report.js";

export interface QueryOptions extends ReasoningOptions {
  readonly format?: ResultFormat;
  readonly output?: string;
  readonly outDir?: string;
  readonly possible?: boolean;
  readonly allowService?: readonly string[];
}

interface QueryReport extends Completeness {
  readonly name: string;
  readonly rows?: number;
  readonly triples?: number;
  readonly milliseconds: number;
}

const ENDINGS: Readonly<Record<ResultFormat, readonly string[]>> = {
  tsv: ["tsv"],
  csv: ["csv"],
  json: ["json", "srj"],
  xml: ["xml", "srx"],
  table: ["txt"],
  ntriples: ["nt"],
  nquads: ["nq"],
  turtle: ["ttl"],
  trig: ["trig"],
  rdfxml: ["rdf", "owl", "xml"],
};

const FILE_ENDING = /(\.\w+)?(\.gz)?$/;

export async function query(
  inputs: readonly string[],
  queryArguments: readonly QueryArgument[],
  options: QueryOptions,
): Promise<ExitStatus> {
  const texts = await Promise.all(queryArguments.map(readQueryText));
  await checkDestination(texts, options);
  if (options.possible && options.store !== undefined) throw new UsageError("--possible does not work with --store");
  return withInputs(inputs, options, (database) => answerAll(texts, database, options));
}

async function answerAll(texts: readonly QueryText[], database: Database, options: QueryOptions): Promise<ExitStatus> {
  const queries = await Promise.all(
    texts.map(({ text, label, baseIri }) => parseQueryFor(database, text, { name: label, baseIri })),
  );
  const formats = queries.map((parsed) => formatOf(parsed, options));

  const lines = new CompletenessLines();
  const reports: QueryReport[] = [];
  for (const [position, { name }] of texts.entries()) {
    const report = await database.timings.time("query", () =>
      answer(queries[position], name, formats[position], database, options),
    );
    lines.say(`${texts.length > 1 ? `${name}, ` : ""}${describeSize(report)} (${methodOf(database)})`, report);
    if (options.possible) await listPossible(queries[position], name, formats[position], database, options);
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

async function answer(
  parsed: Query,
  name: string,
  format: ResultFormat,
  database: Database,
  options: QueryOptions,
): Promise<QueryReport> {
  const started = performance.now();
  const remote = { allowService: options.allowService };
  const { results, completeness } = await runParsedQuery(database, parsed, { remote });
  const path = pathFor(name, format, options);

  const tally = new Tally();
  await writeOutput(serialise(results, format, database.terms.prefixes, tally), path);
  const rows = results.kind === "solutions" ? tally.total : undefined;
  const triples = results.kind === "graph" ? tally.total : undefined;
  return { name, ...completeness, rows, triples, milliseconds: performance.now() - started };
}

/** The undecided rows never share a stream with the certain ones: NAME.tsv gets NAME.possible.tsv beside it. */
async function listPossible(
  parsed: Query,
  name: string,
  format: ResultFormat,
  database: Database,
  options: QueryOptions,
): Promise<void> {
  const remote = { allowService: options.allowService };
  const { results } = await runParsedQuery(database, parsed, { remote, possible: true });
  const chunks = serialise(results, format, database.terms.prefixes);
  const path = pathFor(name, format, options);
  if (path !== undefined) return writeOutput(chunks, path.replace(FILE_ENDING, ".possible$&"));
  const lines = [...chunks].join("").trimEnd().split("\n");
  say("possible, but not proved:");
  for (const line of lines) say(`  ${line.replaceAll("\t", "  ")}`);
}

function pathFor(name: string, format: ResultFormat, { outDir, output }: QueryOptions): string | undefined {
  return outDir === undefined ? output : join(outDir, `${name}.${ENDINGS[format][0]}`);
}

function describeSize({ rows, triples }: QueryReport): string {
  if (rows !== undefined) return counted(rows, "row");
  return triples === undefined ? "answered" : counted(triples, "triple");
}

function formatOf({ form }: Query, { format, output, outDir }: QueryOptions): ResultFormat {
  const givesGraph = form === "construct" || form === "describe";
  const all = Object.keys(ENDINGS) as ResultFormat[];
  const fitting = all.filter((named) => isGraphFormat(named) === givesGraph);
  const ending = output?.toLowerCase().replace(/\.gz$/, "").split(".").at(-1) ?? "";
  const chosen = format ?? [...fitting, ...all].find((named) => ENDINGS[named].includes(ending));
  if (chosen === undefined) {
    const isForPeople = output === undefined && outDir === undefined && process.stdout.isTTY;
    if (givesGraph) return isForPeople ? "turtle" : "ntriples";
    return isForPeople ? "table" : "tsv";
  }
  if (fitting.includes(chosen)) return chosen;
  throw new UsageError(
    `${chosen} cannot hold the results of ${form.toUpperCase()}: use --format ${fitting.join(", ")}`,
  );
}
