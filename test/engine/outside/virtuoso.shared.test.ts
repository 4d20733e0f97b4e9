import { Parser, Writer } from "n3";
import { afterAll, beforeAll, expect, test } from "vitest";
import { XSD_STRING } from "../../../src/rdf/term.js";
import { openRemoteStore } from "../../../src/store/outside/sparql/remote-store.js";
import { EX, PREFIXES } from "../../support/triples.js";
import { startVirtuoso } from "../../support/virtuoso.js";
import { hasValue } from "./cases.js";
import { outcomeIn } from "./stores.js";

let server;
beforeAll(async () => (server = await startVirtuoso()));
afterAll(() => server?.stop());

async function inVirtuoso(turtle: string, more = "") {
  await server.clear();
  const statements = new Writer({ format: "N-Quads" }).quadsToString(new Parser().parse(`${PREFIXES}\n${turtle}`));
  await server.load(statements + more);
  return outcomeIn(await openRemoteStore(server.url), {});
}

const KEY = ":n a owl:InverseFunctionalProperty .";

test("a string is one value with and without its datatype", async () => {
  const outcome = await inVirtuoso(`${KEY} :a :n "x" .`, `<${EX}b> <${EX}n> "x"^^${XSD_STRING} .\n`);
  expect(outcome.facts).toContain(":a owl:sameAs :b");
  expect(outcome.gaps).toEqual([]);
});

test.for([
  `${hasValue(":n", 1)} rdfs:subClassOf :One . :a :n 1 . :b :n 1.0e0 .`,
  `${KEY} :a :n "2020-01-01T10:00:00Z"^^xsd:dateTime . :b :n "2020-01-01T11:00:00+01:00"^^xsd:dateTime .`,
])("values that the server takes for one give a gap, and no false fact (%#)", async (turtle) => {
  expect(await inVirtuoso(turtle)).toMatchObject({ facts: [], gaps: [{ kind: "store" }] });
});
