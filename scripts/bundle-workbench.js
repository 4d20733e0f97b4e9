import { copyFile, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "rolldown";
import { licenceNotices } from "./licence-notices.js";

const CLIENT = "src/app/workbench/client";
const TARGET = "dist/workbench";

/** Makes the files that src/app/workbench/assets.ts serves. */
export async function bundleWorkbench() {
  await build({
    input: { workbench: join(CLIENT, "main.ts") },
    platform: "browser",
    output: { dir: TARGET, format: "esm", minify: true, postBanner: licenceNotices },
  });
  const names = (await readdir(join(CLIENT, "styles"))).sort();
  const sheets = await Promise.all(names.map((name) => readFile(join(CLIENT, "styles", name), "utf8")));
  await writeFile(join(TARGET, "workbench.css"), sheets.join("").replace(/\n\s*/g, " "));
  for (const name of ["index.html", "icon.svg"]) await copyFile(join(CLIENT, name), join(TARGET, name));
}
