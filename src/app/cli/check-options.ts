import type { Command } from "commander";
import { budgetOption } from "./budget.js";
import type { CheckFlags } from "./commands/check.js";
import { addImportOptions } from "./import-options.js";

export function addCheck(program: Command, inputsHelp: string): void {
  const command = program
    .command("check")
    .description("say whether the inputs are consistent, or whether they entail another document")
    .argument("[input...]", inputsHelp)
    .option("--entails <file>", "say whether every axiom of this document follows")
    .option("--db <file>", "start from this store, which `scops load` makes");
  addImportOptions(command)
    .addOption(budgetOption())
    .option("--require-complete", "exit with status 4 if the verdict is unknown")
    .option("--report <file>", "write the verdict, completeness, timings and counts as JSON")
    .action(async (inputs: string[], options: CheckFlags) => {
      const { check } = await import("./commands/check.js");
      process.exitCode = await check(inputs, options);
    });
}
