import { isSchemaClass } from "../../ontology/schema-vocabulary.js";
import { isBlankNode, type Term, type Variable } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import type { Projection, Test, TripleAtom, TripleRule } from "../../store/outside/selection.js";
import type { StoreReader } from "../../store/outside/outside-store.js";
import type { Terms } from "../../store/terms.js";
import { unique } from "../../support/collections.js";
import type { AssertedFacts } from "../answering/asserted-facts.js";
import type { Gaps } from "../answering/completeness.js";
import type { Census } from "./census.js";
import { rowsIn } from "./rows.js";
import { among, member, ofSort, outside } from "./store-rule.js";
import type { Vocabulary } from "./vocabulary.js";

const ENDS = ["?subject", "?object"] as const;
const EDGE: TripleAtom = { triple: [ENDS[0], "?property", ENDS[1]], part: "asserted" };

const UNTOLD = "the store cannot tell blank individuals from blank nodes of the ontology that have the same property";

interface Setting {
  readonly reader: StoreReader;
  readonly asserted: Census;
  readonly terms: Terms;
  readonly vocabulary: Vocabulary;
  readonly gaps: Gaps;
}

/** The rules that fill owl:Thing with what `AssertedFacts` takes for individuals. */
export async function individualSeeds(facts: AssertedFacts, setting: Setting): Promise<TripleRule[]> {
  const { asserted, terms, vocabulary } = setting;
  const propertiesOf = (use: string) => [...asserted.predicates.keys()].filter((name) => facts.useOf(name) === use);
  const entities = [...facts.entities].map((entity) => terms.dictionary.term(entity));
  const nameable = entities.filter((entity) => vocabulary.canName(entity));
  const undeclared = propertiesOf("undeclared");
  const doubtful = nameable.length < entities.length ? await onBlankEntities(undeclared, setting) : [];

  const seedsFor = (properties: readonly Term[], sort: "resource" | "iri", excluded: readonly Term[]) =>
    (properties.length === 0 ? [] : ENDS).map((end) =>
      seed(end, EDGE, [among("?property", properties), ofSort(end, sort), ...outside(end, excluded)]),
    );
  const typing: TripleAtom = { triple: member(ENDS[0], "?class"), part: "asserted" };
  const plain = undeclared.filter((name) => !doubtful.includes(name));
  return [
    seed(ENDS[0], typing, outside("?class", [...asserted.classes.keys()].filter(isSchemaClass))),
    ...seedsFor(propertiesOf("property"), "resource", []),
    ...seedsFor(plain, "resource", nameable),
    ...seedsFor(doubtful, "iri", nameable),
  ];
}

/** The properties of blank nodes such as a header. Only IRIs are taken from them, which is a gap if it leaves any out. */
async function onBlankEntities(properties: readonly Term[], setting: Setting): Promise<Term[]> {
  const { reader, asserted, terms, gaps } = setting;
  const schemaClasses = [...asserted.classes.keys()].filter(isSchemaClass);
  if (properties.length === 0) return [];
  const uses = (names: readonly Term[], isEntity: boolean) =>
    ENDS.map((end): Projection => {
      const typing: TripleAtom = { triple: [end, RDF.type, "?class"], part: "asserted" };
      const tests = [among("?property", names), ofSort(end, "resource")];
      return isEntity
        ? { atoms: [typing, EDGE], tests: [...tests, among("?class", schemaClasses)], columns: ["?property", end] }
        : { atoms: [EDGE], tests, columns: ["?property", end] };
    });

  const ofEntities = (await rowsIn(reader, uses(properties, true))).filter(([, node]) => isBlankNode(node));
  const doubtful = unique(ofEntities.map(([property]) => property));
  if (doubtful.length === 0) return [];
  let blankUses = 0;
  for await (const rows of reader.select({ union: uses(doubtful, false), distinct: true })) {
    blankUses += rows.filter(([, node]) => isBlankNode(node)).length;
  }
  const items = doubtful.map((name) => terms.prefixes.abbreviate(name));
  if (blankUses > ofEntities.length) gaps.add("store", UNTOLD, items);
  return doubtful;
}

function seed(individual: Variable, atom: TripleAtom, tests: readonly Test[]): TripleRule {
  return { head: member(individual, OWL.Thing), body: { atoms: [atom], tests } };
}
