import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOntology } from "../../../src/app/read-ontology.js";
import { writeOntology } from "../../../src/ontology/write/write-ontology.js";
import { listSources, textSource } from "../../../src/rdf/read/inputs.js";
import { syntaxOfEnding } from "../../../src/rdf/read/syntax.js";
import { Warnings } from "../../../src/support/warnings.js";
import { comparable, comparableInRdf, isDeclaration } from "../../support/comparable-axioms.js";
import { sharedPath } from "../../support/shared.js";

const files = ["ontologies", "taxonomies", "elk"]
  .flatMap((suite) => readdirSync(sharedPath("suites", suite), { recursive: true }).map((file) => join(suite, file)))
  .filter((file) => syntaxOfEnding(file) !== undefined);

const read = (sources) => readOntology(sources, { warnings: new Warnings(), keepImports: true });

function without(texts, others) {
  const known = new Set(others);
  return texts.filter((text) => !known.has(text));
}

test.each(files)(
  "%s comes back from functional syntax and from Turtle",
  async (file) => {
    const { ontology, prefixes } = await read(await listSources([sharedPath("suites", file)]));
    for (const [syntax, textsOf] of Object.entries({ functional: comparable, turtle: comparableInRdf })) {
      const copy = await read([textSource([...writeOntology(ontology, syntax, prefixes)].join(""), { syntax })]);
      const [before, after] = [ontology, copy.ontology].map(({ axioms }) => textsOf(axioms));
      const gained = without(after, before).filter((text) => syntax === "functional" || !isDeclaration(text));
      const differences = { lost: without(before, after).slice(0, 3), gained: gained.slice(0, 3), gaps: copy.gaps };
      expect(differences, syntax).toEqual({ lost: [], gained: [], gaps: [] });
    }
  },
  120_000,
);
