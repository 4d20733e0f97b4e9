import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** A comment with the licence of each package that has code in a chunk. */
export async function licenceNotices({ moduleIds }) {
  const folders = new Set(moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll("\\", "/")) ?? []));
  if (folders.size === 0) return "";
  const notices = await Promise.all([...folders].sort().map(noticeOf));
  return `/*! This file includes these packages.\n\n${notices.join("\n").replaceAll("*/", "* /")}*/`;
}

/** Some packages state their licence only in their manifest. */
async function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? await readFile(join(folder, file), "utf8") : `${license} licence. By ${author.name ?? author}.\n`;
  return `${name} ${version}\n\n${text}`;
}
