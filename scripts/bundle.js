import { build } from "rolldown";
import { AS_SCRIPTS, bundleCommand, FOR_NODE } from "./bundle-command.js";
import { bundleWorkbench } from "./bundle-workbench.js";

// The command, the library and the tests all find it through "imports" in package.json.
await build({
  ...FOR_NODE,
  input: "src/app/threads/reader-thread.ts",
  output: { ...AS_SCRIPTS, dir: "dist/bin/reader-thread" },
});
await bundleCommand();
await bundleWorkbench();
