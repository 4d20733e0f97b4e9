import { type Command, Option } from "commander";
import { EXISTENTIAL_MODES } from "../options.js";
import type { RewriteOptions } from "./commands/rewrite.js";
import { addImportOptions } from "./import-options.js";
import type { QueryArgument } from "./query-texts.js";

export function existentialOption(): Option {
  return new Option(
    "--existential <terms>",
    "what may match an unnamed individual: blank nodes, or also the variables that occur in one pattern only",
  )
    .choices(EXISTENTIAL_MODES)
    .default("blank-nodes");
}

export function addRewrite(program: Command, inputsHelp: string): void {
  const queries: QueryArgument[] = [];
  const command = program
    .command("rewrite")
    .description("print the ontology as datalog rules, and a query as SPARQL for a store with the materialised facts")
    .argument("[input...]", inputsHelp)
    .option("--db <file>", "start from this store")
    .option("-q, --query <file>", "a query in a file", (file) => queries.push({ file }))
    .option("-e, --execute <text>", "a query; the inputs' prefixes are known", (text) => queries.push({ text }))
    .addOption(existentialOption())
    .option("--no-rules", "print the query alone, without the rules as comments")
    .option("-o, --output <file>", "write here")
    .option("--require-complete", "exit with status 4 unless the rewriting is proved complete")
    .option("--report <file>", "write completeness, timings and counts as JSON");
  addImportOptions(command).action(async (inputs: string[], options: RewriteOptions) => {
    const { rewriteCommand } = await import("./commands/rewrite.js");
    process.exitCode = await rewriteCommand(inputs, queries, options);
  });
}
