import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Database } from "../../../src/app/database.js";
import { workspace } from "../../support/cli.js";
import { everything } from "../../support/store.js";
import { factsAfter, isLoad } from "./numbered-changes.js";

const WRITER = fileURLToPath(new URL("endless-writer.js", import.meta.url));
const ROUNDS = 50;

/** Starts a writer, and kills it a moment after it has begun to save a change of the chosen kind. */
async function killWriter(file: string, next: number, { during, share }) {
  const child = spawn(process.execPath, [WRITER, file, String(next)], { stdio: ["ignore", "pipe", "inherit"] });
  const exit = once(child, "exit");
  let acknowledged = next - 1;
  let last = "";
  for await (const line of createInterface(child.stdout)) {
    const [event, number] = line.split(" ");
    last = event;
    if (event === "saved") acknowledged = Number(number);
    // Each writer first gets a change through, so that the series moves on.
    if (acknowledged < next && next > 0) continue;
    if (event !== "saving" || isLoad(Number(number)) !== (during === "load") || child.killed) continue;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, share * (during === "load" ? 15 : 1));
    child.kill("SIGKILL");
  }
  expect(await exit).toEqual([null, "SIGKILL"]);
  return { acknowledged, wasSaving: last === "saving" };
}

test("50 rounds of SIGKILL during loads and updates lose nothing acknowledged and leave nothing partial", async () => {
  const { folder, path } = workspace();
  const file = path("kb");
  const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const plan = fc.record({ during: fc.constantFrom("load", "update"), share });
  const plans = fc.sample(fc.noBias(plan), { seed: 9, numRuns: ROUNDS - 1 });

  let stored = -1;
  const killsWhileSaving = { load: 0, update: 0 };
  for (const round of [{ during: "load", share: 0.5 }, ...plans]) {
    const { acknowledged, wasSaving } = await killWriter(file, stored + 1, round);
    if (wasSaving) killsWhileSaving[isLoad(acknowledged + 1) ? "load" : "update"]++;
    if (acknowledged < 0 && !readdirSync(folder).includes("kb")) continue;

    const reader = await Database.open({ file, readOnly: true });
    const facts = everything(reader);
    stored = Number(/:step(\d+)/.exec(facts.find((fact) => fact.startsWith(":counter")))[1]);
    expect([acknowledged, acknowledged + 1]).toContain(stored);
    expect(facts.join("\n") === factsAfter(stored).sort().join("\n")).toBe(true);
    expect(reader.timings.milliseconds.materialise).toBeUndefined();
  }
  // Every load is large enough to be saved as a checkpoint.
  expect(killsWhileSaving.load).toBeGreaterThanOrEqual(5);
  expect(killsWhileSaving.update).toBeGreaterThanOrEqual(5);
});
