import { type Command, Option } from "commander";
import { CLASSIFICATION_STEPS } from "../../engine/classifier/steps.js";
import { ONTOLOGY_SYNTAXES } from "../options.js";
import { budgetOption } from "./budget.js";
import type { ClassifyFlags } from "./commands/classify.js";
import { addImportOptions } from "./import-options.js";

export function addClassify(program: Command, inputsHelp: string): void {
  const command = program
    .command("classify")
    .description("compute the hierarchy of the classes, or of the properties")
    .argument("[input...]", inputsHelp)
    .option("--db <file>", "start from this store, which `scops load` makes")
    .option("--properties", "classify the object and data properties");
  const format = new Option("--format <format>", "default: a tree, or with -o axioms in the syntax of its ending");
  const without = new Option("--without <step...>", "leave steps out, to see what they buy; the result is the same");
  addImportOptions(command)
    .option("-o, --output <file>", "write here")
    .addOption(format.choices(["tree", "pairs", ...ONTOLOGY_SYNTAXES]))
    .addOption(budgetOption())
    .addOption(without.choices(CLASSIFICATION_STEPS))
    .option("--require-complete", "exit with status 4 unless the hierarchy is proved complete")
    .option("--report <file>", "write completeness, counts and timings as JSON")
    .action(async (inputs: string[], options: ClassifyFlags) => {
      const { classify } = await import("./commands/classify.js");
      process.exitCode = await classify(inputs, options);
    });
}
