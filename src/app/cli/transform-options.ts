import { type Command, Option } from "commander";
import { TRANSFORM_TARGETS } from "../options.js";
import type { TransformFlags } from "./commands/transform.js";
import { addImportOptions } from "./import-options.js";
import { addOntologyOutputOptions } from "./ontology-output.js";

export function addTransform(program: Command, inputsHelp: string): void {
  const command = program
    .command("transform")
    .description("rewrite the ontology towards a simpler logic, keeping its taxonomy")
    .argument("<input...>", inputsHelp)
    .addOption(new Option("--to <target>", "the logic to aim for").choices(TRANSFORM_TARGETS).makeOptionMandatory());
  addImportOptions(addOntologyOutputOptions(command))
    .option("--require-complete", "exit with status 4 unless the output is wholly in the target")
    .option("--report <file>", "write what is outside the target, counts and timings as JSON")
    .action(async (inputs: string[], options: TransformFlags) => {
      const { transform } = await import("./commands/transform.js");
      process.exitCode = await transform(inputs, options);
    });
}
