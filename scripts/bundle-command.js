// Node takes about a millisecond for each module that it loads, and longer to compile a small command than to run it.
import { spawnSync } from "node:child_process";
import { build } from "rolldown";
import { licenceNotices } from "./licence-notices.js";

/** Native or optional packages, and large ones that only slow commands load. They must be CommonJS. */
const EXTERNAL = /^(better-sqlite3|oxigraph|pg|pg-copy-streams|fastify|jsonld-streaming-parser)$/;
/** These modules and all that they import make one chunk. */
const CORE = /[\\/](cli[\\/]program|commands[\\/](check|classify|convert|materialise|transform)|read-functional)\.ts$/;

/** The other packages are taken in, from their ES modules if they have any, so that unused parts are left out. */
export const FOR_NODE = { platform: "node", external: EXTERNAL, resolve: { mainFields: ["module", "main"] } };

/** Node loads scripts faster than ES modules, and V8 keeps bytecode for them. They cannot import any ES module. */
export const AS_SCRIPTS = {
  entryFileNames: "[name].cjs",
  chunkFileNames: "[name]-[hash].cjs",
  format: "cjs",
  strict: true,
  dynamicImportInCjs: false,
  // ASCII needs no decoding.
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
  comments: false,
  postBanner: licenceNotices,
};

/** Makes the script that package.json names, the chunks that it loads, and their bytecode. */
export async function bundleCommand() {
  await build({
    ...FOR_NODE,
    input: "src/app/cli/main.ts",
    checks: { ineffectiveDynamicImport: false },
    output: { ...AS_SCRIPTS, dir: "dist/bin", codeSplitting: { groups: [{ name: "core", test: CORE }] } },
  });
  await build({
    ...FOR_NODE,
    input: { scops: "src/app/cli/launch.ts", "chunk-loader": "src/app/cli/chunk-loader.ts" },
    output: { dir: "dist/bin", format: "esm" },
  });

  const { status, stderr } = spawnSync(process.execPath, ["scripts/save-bytecode.js"], { encoding: "utf8" });
  if (status !== 0) console.warn(`${stderr}No bytecode was saved, so the command will start more slowly.`);
}
