import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { Database } from "../../../../src/app/database.js";
import { openSqliteStore } from "../../../../src/store/outside/sql/sqlite-store.js";
import { batchOf, describeStoreContract, ex, filled, inRun, lines, triplesOf } from "../contract.js";
import { describeSqlContract } from "./sql-contract.js";

describeStoreContract("SQLite", async (quads) => filled(await openSqliteStore(":memory:"), quads));
describeSqlContract("SQLite", () => openSqliteStore(":memory:"));

describe("an SQLite store's file", () => {
  const QUADS = [[ex("a"), ex("p"), ex("b")]];
  let folder, file;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "scops-sqlite-"));
    file = join(folder, "kb.sqlite");
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  const make = async () => (await filled(await openSqliteStore(file), QUADS)).close();
  const alter = (sql) => new Sqlite(file).exec(sql).close();

  it("is read again after closing, and is all that is left", async () => {
    await make();
    const store = await openSqliteStore(file);
    expect([await store.note(), await triplesOf(store.reader(), "all")]).toEqual(["done", lines(QUADS)]);
    await store.close();
    expect(readdirSync(folder)).toEqual(["kb.sqlite"]);
  });

  it("is not left by reading, or by a run that fails", async () => {
    const store = await openSqliteStore(file);
    expect(await triplesOf(store.reader(), "all")).toEqual([]);
    const failing = inRun(store, (run) => run.load(batchOf(QUADS)).then(() => Promise.reject(new Error("on purpose"))));
    await expect(failing).rejects.toThrow("on purpose");
    await store.close();
    expect(readdirSync(folder)).toEqual([]);
  });

  it("has one writer at a time, also before it exists", async () => {
    const [first, second] = [await openSqliteStore(file), await openSqliteStore(file)];
    await inRun(first, () => expect(filled(second, QUADS)).rejects.toThrow("another run is writing"));
    await filled(second, QUADS);
    await first.close();
    expect(await triplesOf(second.reader(), "all")).toEqual(lines(QUADS));
    await second.close();
  });

  it.each([
    ["text", async () => writeFileSync(file, "some text"), "is not a Scops store"],
    ["another database", async () => alter("CREATE TABLE triples (s)"), "is not a Scops store"],
    ["a store file", async () => (await Database.open({ file })).close(), "store file for --db"],
    ["newer", () => make().then(() => alter("PRAGMA user_version = 2")), "upgrade Scops"],
    ["cut short", () => make().then(() => truncateSync(file, 20_000)), "is damaged"],
    ["without a table", () => make().then(() => alter("DROP TABLE terms")), "is damaged"],
  ])("is refused untouched if it is %s", async (_, prepare, message) => {
    await prepare();
    const before = readFileSync(file);
    await expect(openSqliteStore(file)).rejects.toThrow(message);
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(["kb.sqlite"]);
  });

  it("cannot end in white space, which the driver would trim, or be a link to nothing", async () => {
    await expect(openSqliteStore(`${file} `)).rejects.toThrow("cannot end in white space");
    symlinkSync(join(folder, "missing"), file);
    await expect(openSqliteStore(file)).rejects.toThrow("a link to a file that does not exist");
  });

  it("cannot be a folder, or lie in one that is missing", async () => {
    await expect(openSqliteStore(folder)).rejects.toThrow("is not a file");
    await expect(openSqliteStore(join(file, "kb"))).rejects.toThrow("no such file or directory");
  });
});
