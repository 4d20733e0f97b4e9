import type { Command } from "commander";
import type { ImportOptions } from "../options.js";

export interface ImportFlags {
  readonly catalog?: readonly string[];
  readonly fetchImports?: boolean;
}

export function addImportOptions(command: Command): Command {
  const collect = (file: string, earlier: readonly string[] = []) => [...earlier, file];
  return command
    .option("--catalog <file>", "an XML catalog that locates imports and JSON-LD contexts (repeatable)", collect)
    .option("--fetch-imports", "download the imports and JSON-LD contexts that no local file stands for");
}

export function reachOf({ catalog, fetchImports }: ImportFlags): ImportOptions {
  return { catalogs: catalog, fetchImports };
}
