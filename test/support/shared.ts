import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { join } from "node:path";

const SHARED = fileURLToPath(new URL("../../../shared", import.meta.url));

/** A path inside the folder of third-party suites that lies beside the project. */
export function sharedPath(...parts: string[]) {
  const path = join(SHARED, ...parts);
  if (!existsSync(path)) throw new Error(`this test needs ${path}; \`npm test\` runs the tests that need nothing`);
  return path;
}
