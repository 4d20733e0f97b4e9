// Node takes about a millisecond for each module that it loads, so the command is bundled to start quickly.
import { build } from "rolldown";
import { bundleWorkbench } from "./bundle-workbench.js";

await build({
  input: { scops: "src/app/cli/main.ts" },
  platform: "node",
  external: (id) => /^[@a-z]/.test(id) && !id.startsWith("src/"),
  output: { dir: "dist/bin", format: "esm" },
});
await bundleWorkbench();
