import { bundleCommand } from "./bundle-command.js";
import { bundleWorkbench } from "./bundle-workbench.js";

await bundleCommand();
await bundleWorkbench();
