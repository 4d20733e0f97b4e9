import type { Command } from "commander";
import { budgetOption } from "./budget.js";
import type { MinimiseFlags } from "./commands/minimise.js";
import { addImportOptions } from "./import-options.js";
import { addOntologyOutputOptions } from "./ontology-output.js";

export function addMinimise(program: Command, inputsHelp: string): void {
  const command = program
    .command("minimise")
    .alias("minimize")
    .description("write a smaller ontology that is equivalent, and list the changes")
    .argument("<input...>", inputsHelp);
  addImportOptions(addOntologyOutputOptions(command))
    .addOption(budgetOption())
    .option("--require-complete", "exit with status 4 if some input is not kept, or some change is left undecided")
    .option("--report <file>", "write the measures, the changes and timings as JSON")
    .action(async (inputs: string[], options: MinimiseFlags) => {
      const { minimise } = await import("./commands/minimise.js");
      process.exitCode = await minimise(inputs, options);
    });
}
