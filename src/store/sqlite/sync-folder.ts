import * as fs from "node:fs";
import { isSystemError } from "../../support/errors.js";

/** Makes a new name durable. Windows and some file systems have no such step. */
export function syncFolder(folder: string): void {
  if (process.platform === "win32") return;
  const descriptor = fs.openSync(folder, "r");
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (!isSystemError(error) || (error.code !== "EINVAL" && error.code !== "ENOTSUP")) throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}
