import { createRequire } from "node:module";
import { Command, Option } from "commander";
import { withoutPasswords } from "../../support/text.js";
import { REASONING_MODES } from "../options.js";
import type { LoadOptions } from "./commands/load.js";
import type { MaterialiseOptions } from "./commands/materialise.js";
import type { QueryOptions } from "./commands/query.js";
import type { ServeOptions } from "./commands/serve.js";
import type { UpdateOptions } from "./commands/update.js";
import { budgetOption } from "./budget.js";
import { addCheck } from "./check-options.js";
import { addClassify } from "./classify-options.js";
import { addConvert } from "./convert-options.js";
import { addExplain } from "./explain-options.js";
import { addImportOptions } from "./import-options.js";
import { addMinimise } from "./minimise-options.js";
import { addProfile } from "./profile-options.js";
import type { QueryArgument } from "./query-texts.js";
import { addRepair } from "./repair-options.js";
import { addRewrite, existentialOption } from "./rewrite-options.js";
import { addServeOptions } from "./serve-options.js";
import { addStoreOptions } from "./store-options.js";
import { threadsOption } from "./threads.js";
import { addTransform } from "./transform-options.js";

const INPUTS = "RDF files (gzipped or not), folders of them, or - for standard input; ontology and data in any mix";

const REASONING_HELP = `
Reasoning:
  auto         the cheapest method that is complete, and beyond Horn two bounds and the tableau
  abstraction  the datalog part, and abstraction refinement with the tableau (Horn-SHOIF)
  repair       the whole ontology's datalog part, and the rules that its existentials imply (Horn-SHIQ)
  reuse        the whole ontology's datalog part, and a hidden individual for each existential
  rl           only the axioms that are OWL 2 RL, and SWRL rules: what an RL store does
  none         plain SPARQL over the asserted triples`;

const PROGRAM_HELP = `
Examples:
  scops query ontology.ttl data/ -e 'SELECT ?x { ?x a :Student }'
  scops materialise ontology.ttl data.nt.gz --inferred-only -o inferred.ttl
  scops load --db kb.scops ontology.ttl data/

Exit status:
  0 done, 1 bad input or failure, 2 bad usage, 3 inconsistent, 4 incomplete under --require-complete`;

/** The commands and their options. Each command's code is loaded only when it runs. */
export function buildProgram(): Command {
  const { version } = createRequire(import.meta.url)("scops/package.json") as { version: string };
  const program = new Command("scops")
    .description("Answers SPARQL over RDF data and an OWL 2 ontology, and says whether the answers are complete.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .showHelpAfterError("(--help shows the usage)")
    .addHelpText("after", PROGRAM_HELP);
  addQuery(program);
  addMaterialise(program);
  addCheck(program, INPUTS);
  addClassify(program, INPUTS);
  addExplain(program, INPUTS);
  addProfile(program, INPUTS);
  addRewrite(program, INPUTS);
  addRepair(program, INPUTS);
  addTransform(program, INPUTS);
  addMinimise(program, INPUTS);
  addConvert(program, INPUTS);
  addLoad(program);
  addUpdate(program);
  addServe(program);
  for (const command of program.commands) command.addOption(threadsOption());
  return program;
}

function addQuery(program: Command): void {
  // Both options feed one list, so that queries run in the order given.
  const queries: QueryArgument[] = [];
  reasoningCommand(program, "query", "answer SPARQL queries, all after one load")
    .option("-q, --query <file>", "a query in a file (repeatable)", (file) => queries.push({ file }))
    .option("-e, --execute <text>", "a query (repeatable); the inputs' prefixes are known", (text) =>
      queries.push({ text }),
    )
    .addOption(
      new Option(
        "--format <format>",
        "default: by the ending of -o; on a terminal table or turtle; otherwise tsv or ntriples",
      ).choices(["table", "tsv", "csv", "json", "xml", "ntriples", "turtle", "rdfxml", "nquads", "trig"]),
    )
    .addOption(existentialOption())
    .option("--possible", "also list the rows that were left undecided: beside the output file, or on standard error")
    .option("--allow-service <url...>", "let SERVICE call the endpoints whose URLs start like this")
    .option("-o, --output <file>", "write the results here")
    .addOption(new Option("--out-dir <folder>", "write the results of NAME.rq to FOLDER/NAME.tsv").conflicts("output"))
    .action(async (inputs: string[], options: QueryOptions) => {
      const { query } = await import("./commands/query.js");
      process.exitCode = await query(inputs, queries, options);
    });
}

function addMaterialise(program: Command): void {
  reasoningCommand(program, "materialise", "write the asserted and the inferred triples")
    .alias("materialize")
    .option("--inferred-only", "leave out the asserted triples")
    .option(
      "-o, --output <file>",
      "write here: .nt, .nq, .ttl, .trig or .rdf, with or without .gz (default: N-Triples)",
    )
    .action(async (inputs: string[], options: MaterialiseOptions) => {
      const { materialise } = await import("./commands/materialise.js");
      process.exitCode = await materialise(inputs, options);
    });
}

function addLoad(program: Command): void {
  const command = program
    .command("load")
    .description("add the inputs to a store, all or nothing")
    .argument("[input...]", INPUTS)
    .option("--db <file>", "the store, which is made if it is missing")
    .option("--graph <iri>", "the named graph for the triples that the inputs put in none");
  withReasoningOptions(addImportOptions(addStoreOptions(command))).action(
    async (inputs: string[], options: LoadOptions) => {
      const { load } = await import("./commands/load.js");
      process.exitCode = await load(inputs, options);
    },
  );
}

function addServe(program: Command): void {
  const command = reasoningCommand(program, "serve", "answer the SPARQL 1.1 and Graph Store protocols over HTTP");
  addServeOptions(command.addOption(existentialOption())).action(async (inputs: string[], options: ServeOptions) => {
    const { serve } = await import("./commands/serve.js");
    process.exitCode = await serve(inputs, options);
  });
}

function addUpdate(program: Command): void {
  const requests: QueryArgument[] = [];
  const command = program
    .command("update")
    .description("change a store with SPARQL Update, all or nothing; without -q and -e, from standard input")
    .requiredOption("--db <file>", "the store")
    .option("-q, --query <file>", "an update in a file (repeatable)", (file) => requests.push({ file }))
    .option("-e, --execute <text>", "an update (repeatable); the store's prefixes are known", (text) =>
      requests.push({ text }),
    )
    .addOption(existentialOption())
    .option("--allow-load <url...>", "let LOAD read from URLs that start like this")
    .option("--allow-service <url...>", "let SERVICE ask endpoints whose URLs start like this");
  withReasoningOptions(command).action(async (options: UpdateOptions) => {
    const { update } = await import("./commands/update.js");
    process.exitCode = await update(requests, options);
  });
}

/** A command that loads inputs and reasons over them. */
function reasoningCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument("[input...]", INPUTS)
    .option("--db <file>", "start from this store, which `scops load` makes");
  return withReasoningOptions(addImportOptions(addStoreOptions(command)));
}

function withReasoningOptions(command: Command): Command {
  return command
    .addOption(new Option("--reasoning <mode>", "see below; default: the store's, or auto").choices(REASONING_MODES))
    .addOption(
      new Option("--default-graph <kind>", "the union of all graphs, or a graph of its own")
        .choices(["union", "own"])
        .default("union"),
    )
    .addOption(budgetOption())
    .option("--require-complete", "exit with status 4 unless the result is proved complete")
    .option("--report <file>", "write completeness, timings and counts as JSON")
    .addHelpText("after", REASONING_HELP);
}
