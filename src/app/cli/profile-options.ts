import { type Command, Option } from "commander";
import type { ProfileOptions } from "./commands/profile.js";
import { addImportOptions } from "./import-options.js";

export function addProfile(program: Command, inputsHelp: string): void {
  const command = program
    .command("profile")
    .description("say which profiles the ontology is in, and what reasoning can guarantee")
    .argument("[input...]", inputsHelp)
    .option("--db <file>", "start from this store")
    .addOption(new Option("--format <format>", "json lists every axiom").choices(["text", "json"]).default("text"))
    .option("-o, --output <file>", "write here")
    .option("--report <file>", "write the JSON here as well");
  addImportOptions(command).action(async (inputs: string[], options: ProfileOptions) => {
    const { profile } = await import("./commands/profile.js");
    process.exitCode = await profile(inputs, options);
  });
}
