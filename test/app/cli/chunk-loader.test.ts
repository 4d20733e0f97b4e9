import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { ChunkLoader } from "../../../src/app/cli/chunk-loader.js";
import { SCOPS, workspace } from "../../support/cli.js";

const BIN = dirname(SCOPS);

/** A process that has compiled a source would not look at its bytecode. */
function wordInNewProcess(folder, flags = []) {
  const code = `
    import { ChunkLoader } from "${pathToFileURL(join(BIN, "chunk-loader.js"))}";
    process.stdout.write(new ChunkLoader(".").load("a.cjs").word);`;
  const args = [...flags, "--input-type=module", "-e", code];
  return spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).stdout;
}

function withBytecode() {
  const space = workspace({ "a.cjs": 'exports.word = "first";' });
  const loader = new ChunkLoader(space.folder);
  loader.load("a.cjs");
  loader.saveBytecode();
  return { ...space, bytecode: space.path(readdirSync(space.folder).find((name) => name.endsWith(".bytecode"))) };
}

describe("ChunkLoader", () => {
  it("runs each chunk once, also in a cycle, and leaves other modules to Node", () => {
    const { folder } = workspace({
      "a.cjs": 'exports.word = "café"; exports.b = require("./b.cjs");',
      "b.cjs": 'module.exports = { a: require("./a.cjs"), name: require("node:path").basename(__filename) };',
    });
    const a = new ChunkLoader(folder).load("a.cjs");
    expect([a.word, a.b.name]).toEqual(["café", "b.cjs"]);
    expect(a.b.a).toBe(a);
  });

  it("ignores the bytecode of another source of the same length", () => {
    const { folder, write } = withBytecode();
    write("a.cjs", 'exports.word = "other";');
    expect(wordInNewProcess(folder)).toBe("other");
  });

  it("ignores damaged bytecode", () => {
    const { folder, bytecode } = withBytecode();
    writeFileSync(bytecode, readFileSync(bytecode, "latin1").replace("first", "wrong"), "latin1");
    expect(wordInNewProcess(folder)).toBe("first");
  });

  it("runs a chunk under other flags than those of its bytecode", () => {
    expect(wordInNewProcess(withBytecode().folder, ["--max-old-space-size=200"])).toBe("first");
  });
});

describe("the built command", () => {
  it("has bytecode for this Node", () => {
    expect(readdirSync(BIN)).toContain(`main.cjs.${process.version}-${process.platform}-${process.arch}.bytecode`);
  });

  it("has the licence of a package that it takes in", () => {
    const core = readdirSync(BIN).find((name) => /^core-.*\.cjs$/.test(name));
    const licence = readFileSync(join(BIN, "../../node_modules/commander/LICENSE"), "utf8");
    expect(readFileSync(join(BIN, core), "utf8")).toContain(licence);
  });
});
