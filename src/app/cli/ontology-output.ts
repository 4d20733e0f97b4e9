/** The options of every command that writes an ontology. */
import { type Command, Option } from "commander";
import type { OntologySyntax } from "../../ontology/write/write-ontology.js";
import { syntaxOfEnding } from "../../rdf/read/syntax.js";
import { ONTOLOGY_SYNTAXES } from "../options.js";
import { UsageError } from "./exit.js";

export interface OntologyOutputOptions {
  readonly output?: string;
  readonly format?: OntologySyntax;
}

const ENDINGS = ".ofn, .ttl, .rdf, .owl, .nt, .trig or .nq";

export function addOntologyOutputOptions(command: Command): Command {
  const format = new Option("--format <syntax>", "default: by the ending of -o, or else functional");
  return command
    .option("-o, --output <file>", `write here: ${ENDINGS}, with or without .gz`)
    .addOption(format.choices(ONTOLOGY_SYNTAXES));
}

export function ontologySyntaxOf({ output, format }: OntologyOutputOptions): OntologySyntax {
  if (format !== undefined) return format;
  if (output === undefined || output.startsWith("/dev/")) return "functional";
  const syntax = ONTOLOGY_SYNTAXES.find((candidate) => candidate === syntaxOfEnding(output));
  if (syntax === undefined) throw new UsageError(`${output}: end the name in ${ENDINGS}, or give --format`);
  return syntax;
}
