import { withinLimits } from "../../support/engine-limits.js";
import { checkOptions, MINIMISE_OPTIONS } from "./arguments.js";
import { type Conversion, documentsAt, readableOnce } from "./documents.js";
import type { MinimiseOptions, MinimiseSummary } from "./minimise-types.js";
import type { OutputSyntax } from "./types.js";

/** Its `completeness` says whether the text has all that the inputs say, and every change tried was decided. */
export interface Minimisation extends Conversion {
  readonly summary: MinimiseSummary;
}

/** A smaller ontology that is equivalent to the one in some files and folders. */
export async function minimise(
  paths: string | URL | readonly (string | URL)[],
  syntax: OutputSyntax | "functional",
  options: MinimiseOptions = {},
): Promise<Minimisation> {
  checkOptions(options, MINIMISE_OPTIONS);
  const { budget, signal } = options;
  const { sources, reading } = await documentsAt(paths, syntax, options);
  const { minimiseSources } = await import("../minimise-sources.js");
  const { text, ...findings } = await withinLimits(() => minimiseSources(sources, syntax, { ...reading, budget }));
  return { ...findings, warnings: reading.warnings.list(), ...readableOnce("a minimisation", text, signal) };
}
