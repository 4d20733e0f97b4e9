import { type Command, Option } from "commander";
import { NORMALISATIONS } from "../options.js";
import type { RepairFlags } from "./commands/repair.js";
import { addImportOptions } from "./import-options.js";
import { addOntologyOutputOptions } from "./ontology-output.js";

export function addRepair(program: Command, inputsHelp: string): void {
  const command = program
    .command("repair")
    .description("write what an OWL 2 RL store must load beside the ontology to be complete")
    .argument("<input...>", inputsHelp);
  const modes =
    "keep the helper classes that must stay, that save axioms, or all; default: none, or lite if it blows up";
  addImportOptions(addOntologyOutputOptions(command))
    .addOption(new Option("--normalise <mode>", modes).choices(NORMALISATIONS))
    .addOption(new Option("--normalize <mode>").choices(NORMALISATIONS).conflicts("normalise").hideHelp())
    .option("--skip-quadratic", "keep the axioms that follow from others of the repair")
    .option("--require-complete", "exit with status 4 unless the repair is proved complete")
    .option("--report <file>", "write completeness, counts and timings as JSON")
    .action(async (inputs: string[], options: RepairFlags) => {
      const { repair } = await import("./commands/repair.js");
      process.exitCode = await repair(inputs, options);
    });
}
