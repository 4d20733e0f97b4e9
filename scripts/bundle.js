import { build } from "rolldown";
import { bundleCommand, FOR_NODE } from "./bundle-command.js";
import { bundleWorkbench } from "./bundle-workbench.js";
import { licenceNotices } from "./licence-notices.js";

// The command, the library and the tests all find it through "imports" in package.json.
await build({
  ...FOR_NODE,
  input: "src/app/threads/reader-thread.ts",
  output: { dir: "dist/bin/reader-thread", format: "esm", postBanner: licenceNotices },
});
await bundleCommand();
await bundleWorkbench();
