import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);
const manifestPath = require.resolve("scops/package.json");
const manifest = require(manifestPath) as { readonly bin: { readonly scops: string } };

export function projectPath(...segments: string[]): string {
  return join(dirname(manifestPath), ...segments);
}

export const BUILT_COMMAND_LINE = projectPath(manifest.bin.scops);
