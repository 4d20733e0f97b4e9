import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { StoreError } from "./store-error.js";

/** All names of a file lead to the same lock and journal. */
export function realPathOf(name: string): string {
  const absolute = resolve(name);
  // The driver would trim the name, and so open another file.
  if (absolute !== absolute.trim()) throw new StoreError(name, "the name of a store cannot end in white space");
  if (fs.existsSync(absolute)) return fs.realpathSync(absolute);
  const path = join(fs.realpathSync(dirname(absolute)), basename(absolute));
  const isLinkToNothing = fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined && !fs.existsSync(path);
  if (isLinkToNothing) throw new StoreError(name, "this is a link to a file that does not exist");
  return path;
}
