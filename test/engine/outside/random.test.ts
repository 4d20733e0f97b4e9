import fc from "fast-check";
import { expect, test } from "vitest";
import { DECLARATIONS, knowledgeBases } from "../../support/random-knowledge-base.js";
import { hornShoif } from "../../support/random-horn-shoif.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";
import { inMemory, inOxigraph, inSqlite } from "./stores.js";

const MODES = ["rl", "reuse", "repair", "abstraction", "auto"];

/** The same rules run in both, so the facts are the same. Only beyond Horn does memory go further. */
async function expectAsInMemory(inStore, axioms, reasoning) {
  const written = turtleOf([...DECLARATIONS, ...axioms]);
  // Oxigraph has one spelling for a number.
  const turtle = inStore === inOxigraph ? written.replaceAll('"01"', '"1"') : written;
  const [expected, actual] = [await inMemory(turtle, { reasoning }), await inStore(turtle, { reasoning })];
  if (actual.method === "bounds" && actual.clashes.length === 0) {
    expect(actual.gaps.map(({ kind }) => kind)).toContain("store");
    if (expected.clashes.length === 0) expect(expected.facts).toEqual(expect.arrayContaining(actual.facts));
    return;
  }
  expect(actual.clashes.length > 0).toBe(expected.clashes.length > 0);
  expect(actual.facts).toEqual(expected.facts);
  if (actual.clashes.length === 0) expect(kindsOfGaps(actual)).toEqual(kindsOfGaps(expected));
}

/** Which obstacle a reason names depends on the order of the axioms. */
const kindsOfGaps = ({ gaps }) => [...new Set(gaps.map(({ kind }) => kind))].sort();

const check = (inStore, axioms, modes, numRuns) =>
  fc.assert(
    fc.asyncProperty(axioms, fc.constantFrom(...modes), (drawn, mode) => expectAsInMemory(inStore, drawn, mode)),
    { seed: 9, numRuns },
  );

test.for(["el", "rl", "horn", "sroiq"])("SQLite has the facts of memory on %s", async (logic) => {
  await check(inSqlite, knowledgeBases(logic), MODES, 25);
});

test("abstraction refinement over SQLite has the facts of memory on Horn-SHOIF", async () => {
  const axioms = hornShoif.map((parts) => parts.flat());
  await check(inSqlite, axioms, ["abstraction"], 30);
});

test("Oxigraph has the facts of memory", async () => {
  const axioms = fc.oneof(
    knowledgeBases("horn"),
    hornShoif.map((parts) => parts.flat()),
  );
  await check(inOxigraph, axioms, MODES, 12);
});
