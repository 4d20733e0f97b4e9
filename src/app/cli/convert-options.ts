import type { Command } from "commander";
import type { ConvertOptions } from "./commands/convert.js";
import { addImportOptions } from "./import-options.js";
import { addOntologyOutputOptions } from "./ontology-output.js";

export function addConvert(program: Command, inputsHelp: string): void {
  const command = program
    .command("convert")
    .description("write the inputs as one document in another syntax, without reasoning")
    .argument("<input...>", inputsHelp);
  addImportOptions(addOntologyOutputOptions(command))
    .option("--merge-imports", "write the imported ontologies too")
    .option("--require-complete", "exit with status 4 if the output cannot say all that the inputs do")
    .option("--report <file>", "write all that is left out, and the warnings, as JSON")
    .action(async (inputs: string[], options: ConvertOptions) => {
      const { convert } = await import("./commands/convert.js");
      process.exitCode = await convert(inputs, options);
    });
}
