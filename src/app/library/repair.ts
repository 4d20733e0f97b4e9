import { withinLimits } from "../../support/engine-limits.js";
import { checkOptions, REPAIR_OPTIONS } from "./arguments.js";
import { type Conversion, documentsAt, readableOnce } from "./documents.js";
import type { RepairOptions, RepairSummary } from "./repair-types.js";
import type { OutputSyntax } from "./types.js";

/** Its `completeness` says whether an RL store that loads it beside the ontology is complete for all data. */
export interface Repair extends Conversion {
  readonly summary: RepairSummary;
}

/** What an OWL 2 RL store must load beside the ontology in some files and folders. */
export async function repair(
  paths: string | URL | readonly (string | URL)[],
  syntax: OutputSyntax | "functional",
  options: RepairOptions = {},
): Promise<Repair> {
  checkOptions(options, REPAIR_OPTIONS);
  const { normalise, skipQuadratic, signal } = options;
  const { sources, reading } = await documentsAt(paths, syntax, options);
  const { repairSources } = await import("../repair-sources.js");
  const { text, ...findings } = await withinLimits(() =>
    repairSources(sources, syntax, { ...reading, normalise, skipQuadratic }),
  );
  return { ...findings, warnings: reading.warnings.list(), ...readableOnce("a repair", text, signal) };
}
