// Asks one question three times, with more reasoning each time.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const question = ["query", "examples/menu", "-q", "examples/menu/queries/nuts.rq"];

const RUNS = [
  ["none", "Plain SPARQL finds the dish that someone marked."],
  ["rl", "An OWL 2 RL store adds the one whose nuts are listed."],
  ["auto", "Scops adds the cake: its coating is marzipan, and all marzipan has almonds, listed or not."],
];

console.log("Which dishes must a guest with a nut allergy avoid?");
for (const [reasoning, remark] of RUNS) {
  const args = [...question, "--reasoning", reasoning];
  console.log(`\n${remark}\n$ scops ${args.join(" ")}\n`);
  const command = ["dist/bin/scops.js", ...args, "--format", "table"];
  const { status } = spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
