import { completenessOf } from "../../engine/answering/completeness.js";
import { withinLimits } from "../../support/engine-limits.js";
import { checkOptions, CONVERT_OPTIONS } from "./arguments.js";
import { type Conversion, documentsAt, readableOnce } from "./documents.js";
import type { ConvertOptions, OutputSyntax } from "./types.js";

/** Files, and the RDF and OWL files in folders, as one document. It does no reasoning. */
export async function convert(
  paths: string | URL | readonly (string | URL)[],
  syntax: OutputSyntax | "functional",
  options: ConvertOptions = {},
): Promise<Conversion> {
  checkOptions(options, CONVERT_OPTIONS);
  const { sources, reading } = await documentsAt(paths, syntax, options);
  const { convertSources } = await import("../convert/convert-sources.js");
  const { mergeImports, threads } = options;
  const { text, gaps } = await withinLimits(() =>
    convertSources(sources, syntax, { ...reading, keepImports: !mergeImports, threads }),
  );
  const chunks = readableOnce("a conversion", text, options.signal);
  return { completeness: completenessOf(gaps), warnings: reading.warnings.list(), ...chunks };
}
