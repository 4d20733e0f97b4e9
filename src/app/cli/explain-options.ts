import { type Command, Option } from "commander";
import { REASONING_MODES } from "../options.js";
import { budgetOption } from "./budget.js";
import type { ExplainFlags } from "./commands/explain.js";
import { addImportOptions } from "./import-options.js";

const EXAMPLES = `
Examples:
  scops explain ontology.ttl data/ --fact ':ann a :Student'
  scops explain ontology.ttl --fact ':Mule rdfs:subClassOf owl:Nothing'
  scops explain ontology.ttl data/`;

export function addExplain(program: Command, inputsHelp: string): void {
  const command = program
    .command("explain")
    .description("show why a fact, a subsumption or an inconsistency follows")
    .argument("[input...]", inputsHelp)
    .option("--fact <triple>", "what to explain, with the inputs' prefixes; default: the inconsistency")
    .option("--db <file>", "start from this store, which `scops load` makes");
  addImportOptions(command)
    .addOption(new Option("--format <format>", "a tree of text, or JSON").choices(["tree", "json"]).default("tree"))
    .option("-o, --output <file>", "write here")
    .addOption(
      new Option("--reasoning <mode>", "whose rules to follow; default: the store's, or auto").choices(REASONING_MODES),
    )
    .addOption(budgetOption())
    .option("--require-complete", "exit with status 4 if the verdict is unknown")
    .option("--report <file>", "write the verdict, timings and counts as JSON")
    .addHelpText("after", EXAMPLES)
    .action(async (inputs: string[], options: ExplainFlags) => {
      const { explain } = await import("./commands/explain.js");
      process.exitCode = await explain(inputs, options);
    });
}
