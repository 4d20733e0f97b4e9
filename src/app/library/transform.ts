import { withinLimits } from "../../support/engine-limits.js";
import { TRANSFORM_TARGETS } from "../options.js";
import { check, checkOptions, oneOf, TRANSFORM_OPTIONS } from "./arguments.js";
import { type Conversion, documentsAt, readableOnce } from "./documents.js";
import type { TransformOptions, TransformSummary, TransformTarget } from "./transform-types.js";
import type { OutputSyntax } from "./types.js";

/** Its `completeness` says whether the text is wholly in the target, and lists what is not. */
export interface Transformation extends Conversion {
  readonly summary: TransformSummary;
}

/** The ontology in some files and folders, rewritten towards a simpler logic with the same taxonomy. */
export async function transform(
  paths: string | URL | readonly (string | URL)[],
  target: TransformTarget,
  syntax: OutputSyntax | "functional",
  options: TransformOptions = {},
): Promise<Transformation> {
  check("the target", target, oneOf(TRANSFORM_TARGETS));
  checkOptions(options, TRANSFORM_OPTIONS);
  const { sources, reading } = await documentsAt(paths, syntax, options);
  const { transformSources } = await import("../transform-sources.js");
  const { text, ...findings } = await withinLimits(() => transformSources(sources, target, syntax, reading));
  return { ...findings, warnings: reading.warnings.list(), ...readableOnce("a transformation", text, options.signal) };
}
