import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { PREFIXES } from "./triples.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SCOPS = join(ROOT, "dist/bin/scops.js");

/** A folder that lasts for one test, in which to run the built command. Turtle files get the usual prefixes. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "scops-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), /\.(ttl|trig)$/.test(name) ? `${PREFIXES}\n${content}\n` : content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    read: (name: string) => readFileSync(path(name), "utf8"),
    scops: (args: string[], input?) =>
      spawnSync(process.execPath, [SCOPS, ...args], { cwd: folder, input, encoding: "utf8", maxBuffer: 1 << 28 }),
  };
}
