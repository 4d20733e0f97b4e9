import { execFileSync } from "node:child_process";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeEach, expect, test } from "vitest";
import { listSources } from "../../../src/rdf/read/inputs.js";
import { readSource } from "./read.js";

const onPosix = test.skipIf(process.platform === "win32");
let folder;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), "scops-"));
});
afterEach(() => rm(folder, { recursive: true }));

async function create(name, content = "") {
  const path = join(folder, name);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, content);
  return path;
}

async function namesOf(...inputs) {
  return (await listSources(inputs)).map(({ name }) => relative(folder, name));
}

test("a folder stands for its documents, sorted", async () => {
  const names = ["z.NT.GZ", "b/c.owl", "a.ttl", ".hidden.ttl", ".git/d.ttl", "notes.txt", "b/catalog-v001.xml"];
  for (const name of names) await create(name);
  expect(await namesOf(folder)).toEqual(["a.ttl", join("b", "c.owl"), "z.NT.GZ"]);
});

onPosix("links and repeats add nothing", async () => {
  const path = await create("a.ttl");
  await symlink(folder, join(folder, "loop"));
  await symlink(path, join(folder, "b.ttl"));
  await symlink(join(folder, "gone"), join(folder, "broken"));
  expect(await namesOf(path, folder, path)).toEqual(["a.ttl"]);
  expect(await listSources(["-", "-"])).toMatchObject([{ name: "standard input" }]);
});

test("a missing file and a folder without documents are errors", async () => {
  await expect(listSources([join(folder, "a.ttl")])).rejects.toThrow(
    "a.ttl: cannot be read: no such file or directory",
  );
  await expect(listSources([folder])).rejects.toThrow("has no RDF or OWL files");
});

test("a file's base is its URL", async () => {
  const path = await create("a b#.ttl", "<> <a:p> <a:o> .");
  const [source] = await listSources([path]);
  expect(source.size).toBe(16);
  expect((await readSource(source)).quads).toEqual([`<${pathToFileURL(path)}> <a:p> <a:o>`]);
});

const QUADS = Array.from({ length: 20_000 }, (_, index) => `<a:s${index}> <a:p> "é${index}"`);
const TEXT = QUADS.map((quad) => `${quad} .\n`).join("");

test("reads a file of many buffers", async () => {
  const [source] = await listSources([await create("a.nt", TEXT)]);
  expect((await readSource(source)).quads).toEqual(QUADS);
});

onPosix("reads a named pipe", async () => {
  const path = join(folder, "pipe");
  execFileSync("mkfifo", [path]);
  const [source] = await listSources([path]);
  const [{ quads }] = await Promise.all([readSource(source), writeFile(path, TEXT)]);
  expect(quads).toEqual(QUADS);
});
