// V8 compiles a function when it is first called, so the usual commands run on the example before bytecode is saved.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { ChunkLoader } from "../dist/bin/chunk-loader.js";

const scratch = mkdtempSync(join(tmpdir(), "scops-bytecode-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const [functional, rdfXml, report] = ["menu.ofn", "menu.rdf", "report.json"].map((name) => join(scratch, name));

const COMMANDS = [
  ["convert", "examples/menu", "-o", functional],
  ["convert", "examples/menu", "-o", rdfXml],
  ["query", "examples/menu", "-q", "examples/menu/queries/nuts.rq", "--report", report],
  ["materialise", functional],
  ["check", functional],
  ["classify", rdfXml],
  ["transform", functional, "--to", "el"],
];

const loader = new ChunkLoader(resolve("dist/bin"));
const { main } = loader.load("main.cjs");
for (const command of COMMANDS) {
  await main(command);
  if (process.exitCode) process.exit();
}
loader.saveBytecode();
