import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { mapToOntology } from "../../../src/ontology/from-rdf/map-to-ontology.js";
import { Warnings } from "../../../src/support/warnings.js";
import { sharedPath } from "../../support/shared.js";
import { lookupOfFiles } from "../../support/triples.js";

const scratch = mkdtempSync(join(tmpdir(), "scops-"));
afterAll(() => rmSync(scratch, { recursive: true }));

async function expectUnderstood(path) {
  const lookup = await lookupOfFiles([path]);
  expect(mapToOntology(lookup, new Warnings()).notUnderstood).toEqual([]);
}

const isFunctionalSyntax = (path) => readFileSync(path, "utf8").startsWith("Prefix(");

const files = ["ontologies", "taxonomies", "lubm", "uobm"]
  .flatMap((suite) => readdirSync(sharedPath("suites", suite), { recursive: true }).map((file) => join(suite, file)))
  .filter((file) => /\.(owl|ttl|rdf|xml)$/.test(file) && !isFunctionalSyntax(sharedPath("suites", file)));

test.each(files)("all of %s is understood", (file) => expectUnderstood(sharedPath("suites", file)), 60_000);

const documents = JSON.parse(readFileSync(sharedPath("suites", "w3c-owl.json"), "utf8")).flatMap((testCase) =>
  Object.entries(testCase)
    .filter(([, document]) => document?.ending === "rdf")
    .map(([role, { text }]) => [role, testCase.name, text]),
);

test.each(documents)("the %s of %s is understood", async (_role, _name, text) => {
  const path = join(scratch, "document.rdf");
  writeFileSync(path, text);
  await expectUnderstood(path);
});
