import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { fileChunks } from "../../../src/rdf/read/file-chunks.js";
import { range } from "../../../src/support/collections.js";

const folder = mkdtempSync(join(tmpdir(), "scops-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function chunksOf(text, size) {
  const path = join(folder, "text");
  writeFileSync(path, text);
  const chunks = [];
  for await (const chunk of fileChunks(path, size)) chunks.push(chunk.toString("latin1"));
  return chunks;
}

const LINES = range(200_000)
  .map((number) => `line ${number}\n`)
  .join("");

describe.each([
  ["small", 1],
  ["large", 1 << 30],
])("a file that was %s when it was listed", (_, size) => {
  it("is cut after lines", async () => {
    const chunks = await chunksOf(LINES, size);
    expect(chunks.length).toBeGreaterThan(1);
    expect(chunks.filter((chunk) => !chunk.endsWith("\n"))).toEqual([]);
    expect(chunks.join("") === LINES).toBe(true);
  });

  it.each([
    ["is empty", ""],
    ["has no last line feed", `${LINES}end`],
    ["has a line of many chunks", `a\n${"b".repeat(3 << 20)}\nc\n`],
    ["fills its last chunk", `${"a".repeat((1 << 20) - 3)}\nbc`],
  ])("is read whole if it %s", async (_, text) => {
    expect((await chunksOf(text, size)).join("") === text).toBe(true);
  });
});

it.each([undefined, 0])("reads a file of size %s to its end", async (size) => {
  expect((await chunksOf(LINES, size)).join("") === LINES).toBe(true);
});
