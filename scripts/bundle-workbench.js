import { copyFile, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "rolldown";

const CLIENT = "src/app/workbench/client";
const TARGET = "dist/workbench";
const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** Makes the files that src/app/workbench/assets.ts serves. */
export async function bundleWorkbench() {
  await build({
    input: { workbench: join(CLIENT, "main.ts") },
    platform: "browser",
    output: { dir: TARGET, format: "esm", minify: true, postBanner: ({ moduleIds }) => licenceNotices(moduleIds) },
  });
  const names = (await readdir(join(CLIENT, "styles"))).sort();
  const sheets = await Promise.all(names.map((name) => readFile(join(CLIENT, "styles", name), "utf8")));
  await writeFile(join(TARGET, "workbench.css"), sheets.join("").replace(/\n\s*/g, " "));
  for (const name of ["index.html", "icon.svg"]) await copyFile(join(CLIENT, name), join(TARGET, name));
}

async function licenceNotices(moduleIds) {
  const folders = new Set(moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll("\\", "/")) ?? []));
  const notices = [...folders].sort().map(async (folder) => {
    const { name, version } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
    return `${name} ${version}\n\n${await readFile(join(folder, "LICENSE"), "utf8")}`;
  });
  return `/*! This file includes these packages.\n\n${(await Promise.all(notices)).join("\n")}*/`;
}
