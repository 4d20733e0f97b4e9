import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { Database } from "../../../src/app/database.js";
import { Dictionary } from "../../../src/store/dictionary.js";
import { Relation } from "../../../src/store/relation.js";
import { Run } from "../../../src/store/run.js";
import { BLOCK_BYTES } from "../../../src/store/sqlite/format.js";
import { readStoreFile, StoreFile } from "../../../src/store/sqlite/store-file.js";
import { runToEnd } from "../../../src/support/task.js";
import { ROOT, workspace } from "../../support/cli.js";
import { bulk, change, everything, filesIn, open, store, storedIn, withSqlite } from "../../support/store.js";

const sql = (text: string) => (file: string) => withSqlite(file, (sqlite) => sqlite.exec(text));
const unnamed = () => 0;
const contentsOf = (rows: Run) => ({
  families: new Map([["family", new Map([[2 ** 33, Relation.of(rows)]])]]),
  metadata: new Map([["empty", ""]]),
});

test("large relations and terms are split into blocks, and come back whole", async () => {
  const file = workspace().path("kb");
  const dictionary = new Dictionary();
  const writer = await StoreFile.open(file, dictionary, { mayCreate: true });
  const terms = Array.from({ length: 50_000 }, (_, index) => `<http://example.org/é${index}>`);
  terms.splice(7, 0, `"${"x".repeat(3 * BLOCK_BYTES)}"`);
  for (const term of terms) dictionary.intern(term);
  const rows = Run.sorting(
    3,
    new Int32Array(900_000).map((_, index) => 1 + (index % 3 === 0 ? index % 7 : Math.floor(index / 3) % terms.length)),
  );
  runToEnd(writer.commit(contentsOf(rows), unnamed));
  await writer.close();

  const read = new Dictionary();
  const { families, metadata } = await readStoreFile(file, read);
  expect(
    families
      .get("family")
      .get(2 ** 33)
      .rows()
      .cells.join(),
  ).toBe(rows.cells.join());
  expect(metadata.get("empty")).toBe("");
  expect(terms.every((term, index) => read.find(term) === index + 1 && read.term(index + 1) === term)).toBe(true);
  const oversized = `SELECT count FROM terms WHERE length(data) > ${BLOCK_BYTES}
    UNION ALL SELECT 0 FROM blocks WHERE length(data) > ${BLOCK_BYTES}`;
  expect(withSqlite(file, (sqlite) => sqlite.prepare(oversized).pluck().all())).toEqual([1]);
});

test("a commit that is abandoned halfway is not seen, and the next one works", async () => {
  const file = workspace().path("kb");
  const dictionary = new Dictionary();
  const writer = await StoreFile.open(file, dictionary, { mayCreate: true });
  for (let index = 0; index < 1e5; index++) dictionary.intern(`"${index}"`);
  const cellsNow = async () => {
    const { families } = await readStoreFile(file, new Dictionary());
    return [
      ...families
        .get("family")
        .get(2 ** 33)
        .rows().cells,
    ];
  };
  runToEnd(writer.commit(contentsOf(new Run(1, Int32Array.of(1))), unnamed));
  const task = writer.commit(
    contentsOf(
      new Run(
        1,
        new Int32Array(1e5).map((_, index) => index + 1),
      ),
    ),
    unnamed,
  );
  for (let step = 0; step < 2; step++) expect(task.next().done).toBe(false);
  expect(await cellsNow()).toEqual([1]);
  task.return();
  runToEnd(writer.commit(contentsOf(new Run(1, Int32Array.of(2, 3))), unnamed));
  expect(await cellsNow()).toEqual([2, 3]);
  await writer.close();
});

describe("a file is refused untouched", () => {
  const replacedBy = (make) => (file: string) => {
    rmSync(file);
    make(file);
  };
  const flipIn = (text: string) => (file: string) => {
    const bytes = readFileSync(file);
    bytes[bytes.indexOf(text)] ^= 1;
    writeFileSync(file, bytes);
  };
  test.each([
    ["text", (file) => writeFileSync(file, ":a :b :c ."), /not a Scops store/],
    ["another program's", replacedBy(sql("CREATE TABLE t (x)")), /not a Scops store/],
    ["another's, journalled", replacedBy(sql("PRAGMA journal_mode = WAL; CREATE TABLE t (x)")), /not a Scops store/],
    ["newer", sql("PRAGMA user_version = 2"), /format 2, which is newer/],
    ["cut in its header", (file) => truncateSync(file, 50), /damaged/],
    ["cut in its pages", (file) => truncateSync(file, 30_000), /damaged/],
    ["with a bit flipped", flipIn("example.org/x77"), /damaged/],
    ["without a block", sql("DELETE FROM blocks WHERE position = 1"), /damaged/],
    ["without its log", sql("DELETE FROM log"), /damaged/],
    ["without its head", sql("DELETE FROM head"), /damaged/],
    ["without a table", sql("DROP TABLE terms"), /damaged/],
    ["with a block misfiled", sql("UPDATE blocks SET relation = relation + 1"), /damaged/],
    ["damaged and journalled", sql("PRAGMA journal_mode = WAL; DELETE FROM metadata"), /damaged/],
  ])("%s", async (_, spoil, message) => {
    const { folder, path } = workspace();
    await store(path("kb"), bulk("x", 100));
    await store(path("kb"), ":a :p :b .");
    spoil(path("kb"));
    const before = filesIn(folder);
    for (const readOnly of [true, false]) {
      await expect(Database.open({ file: path("kb"), readOnly })).rejects.toThrow(message);
      expect(filesIn(folder)).toEqual(before);
    }
  });
});

test("a missing file is made only where that is asked for", async () => {
  const { folder, path } = workspace();
  await expect(Database.open({ file: path("kb"), readOnly: true })).rejects.toThrow(/no such store/);
  await expect(Database.open({ file: path("kb"), create: "never" })).rejects.toThrow(/no such store/);
  await expect(Database.open({ file: path("no/kb") })).rejects.toThrow(/cannot be written: no such file/);
  await expect(Database.open({ file: folder, readOnly: true })).rejects.toThrow(/a folder/);
  await expect(store(path("kb"), ":a :b")).rejects.toThrow(/change.trig/);
  expect(readdirSync(folder)).toEqual([]);
  await (await Database.open({ file: path("kb") })).close();
  expect(await storedIn(path("kb"))).toEqual([]);
});

test("there is one writer, under whatever name, and readers beside it", async () => {
  const { folder, path, scops } = workspace({ "more.ttl": ":c :p :d ." });
  const writer = await open({ file: path("kb") });
  await change(writer, { add: ":a :p :b ." });
  symlinkSync(path("kb"), path("link"));
  for (const name of ["kb", "link"])
    await expect(Database.open({ file: path(name) })).rejects.toThrow(/another writer/);
  expect(await storedIn(path("kb"))).toEqual([":a :p :b"]);
  expect(scops(["load", "--db", "kb", "more.ttl"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/another writer/),
  });
  expect(scops(["materialise", "--db", "kb"]).stdout).toContain("<http://example.org/b> .");

  await writer.close();
  await expect(change(writer, {})).rejects.toThrow(/closed/);
  expect(readdirSync(folder).sort()).toEqual(["kb", "link", "more.ttl"]);
  expect(scops(["load", "--db", "kb", "more.ttl"]).status).toBe(0);
});

test("a writer that gets past the lock cannot spoil the file", async () => {
  const { path } = workspace();
  const first = await open({ file: path("kb") });
  rmSync(path("kb-scops-lock"));
  await store(path("kb"), ":a :p :b .");
  await expect(change(first, { add: ":c :p :d ." })).rejects.toThrow(/another writer has changed/);
  expect(await storedIn(path("kb"))).toEqual([":a :p :b"]);
});

test("the journal of a removed store does not reach a new one of the same name", async () => {
  const { path } = workspace();
  const old = await open({ file: path("old") });
  await change(old, { add: ":a :p :b ." });
  copyFileSync(path("old-wal"), path("kb-wal"));
  await store(path("kb"), ":c :p :d .");
  expect(await storedIn(path("kb"))).toEqual([":c :p :d"]);
});

test("a store whose writer never closed it is read without making a file", async () => {
  const { folder, path } = workspace();
  await store(path("kb"), ":a :p :b .");
  sql("PRAGMA journal_mode = WAL")(path("kb"));
  expect(await storedIn(path("kb"))).toEqual([":a :p :b"]);
  expect(readdirSync(folder)).toEqual(["kb"]);
});

test.skipIf(process.platform === "win32")(
  "a full disk fails one change, and leaves file and memory usable",
  async () => {
    const { folder, path } = workspace({ "a.ttl": ":a :p :b .", "b.ttl": bulk("x", 60_000), "c.ttl": ":c :p :d ." });
    const built = (module: string) => JSON.stringify(pathToFileURL(join(ROOT, "dist", module)).href);
    const script = `
    const { Database } = await import(${built("app/database.js")});
    const { listSources } = await import(${built("rdf/read/inputs.js")});
    for (const [file, inputs] of [["new", ["b.ttl"]], ["kb", ["a.ttl", "b.ttl", "c.ttl"]]]) {
      const database = await Database.open({ file, create: "on-commit" });
      for (const input of inputs) {
        await database.load(await listSources([input])).catch((error) => console.log(error.message));
        console.log(database.knowledge.dataset.tripleCount);
      }
      await database.close();
    }`;
    const limited = ["-c", 'ulimit -f 1000; exec "$0" --input-type=module -e "$1"', process.execPath, script];
    const { stdout } = spawnSync("sh", limited, { cwd: folder, encoding: "utf8" });
    const full = expect.stringMatching(/cannot be written: the disk is full/);
    expect(stdout.trim().split("\n")).toEqual([full, "0", "1", full, "1", "2"]);
    expect(readdirSync(folder).sort()).toEqual(["a.ttl", "b.ttl", "c.ttl", "kb"]);
    expect(everything(await open({ file: path("kb") }))).toEqual([":a :p :b", ":c :p :d"]);
  },
);
