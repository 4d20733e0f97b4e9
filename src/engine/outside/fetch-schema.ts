/** Brings from a store all the triples that the mapping to axioms looks at, and leaves the data where it is. */
import { isMisspelt, isReserved } from "../../ontology/from-rdf/reserved-names.js";
import { isSchemaClass, isSchemaProperty } from "../../ontology/schema-vocabulary.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { type BlankNode, isBlankNode, isLiteral, type Term } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { Dataset } from "../../store/dataset.js";
import type { Row, StoreReader, StoreTraits } from "../../store/outside/outside-store.js";
import type { Projection, Test, TripleTemplate } from "../../store/outside/selection.js";
import { QuadBuffer } from "../../store/quad-buffer.js";
import type { Terms } from "../../store/terms.js";
import { slices, unique } from "../../support/collections.js";
import type { Census } from "./census.js";
import { rowsIn } from "./rows.js";
import { among, member, ofSort, outside } from "./store-rule.js";

const [s, p, o] = ["?s", "?p", "?o"] as const;
const LINKS = [RDF.first, RDF.rest];

/** With more cells than this, most lists are data. Those of the ontology are then followed link by link. */
const FEW_CELLS = 100_000;
const NODES_PER_REQUEST = 500;

/** Stands for the ends of a sample. No blank node of the input has a space in its label. */
const SOMETHING: BlankNode = "_:some thing";

export async function fetchSchema(
  reader: StoreReader,
  { keepsBlankNodes }: StoreTraits,
  asserted: Census,
  { dictionary }: Terms,
): Promise<Dataset> {
  const followsLists = keepsBlankNodes && (asserted.predicates.get(RDF.first) ?? 0) > FEW_CELLS;
  // One selection, since a blank node may have another label in the next.
  const spelling = await rowsIn(reader, schemaProjections(asserted, !followsLists));
  const cells = followsLists ? await listsFrom(spelling, reader) : [];
  // The same triples must give the same rules, in whichever order they come.
  const schema = [...spelling, ...cells].map((row) => ({ row, key: row.join(" ") }));
  schema.sort((left, right) => (left.key < right.key ? -1 : Number(left.key > right.key)));
  const rows = schema.map(({ row }) => row);

  const buffer = new QuadBuffer(dictionary);
  for (const row of [...rows, ...(await samplesOf(reader, asserted, new Set(rows.flat())))]) {
    const [subject, predicate, object] = row.map((term) => dictionary.intern(term));
    buffer.addTo(NO_TERM, subject, predicate, object);
  }
  return Dataset.EMPTY.with(buffer.take());
}

function triples(tests: readonly Test[], ...atoms: TripleTemplate[]): Projection {
  return { atoms: atoms.map((triple) => ({ triple, part: "asserted" })), tests, columns: atoms[atoms.length - 1] };
}

function schemaProjections({ predicates, classes }: Census, withLists: boolean): Projection[] {
  const properties = [...predicates.keys()].filter(isSchemaProperty);
  const types = [...classes.keys()].filter(isSchemaClass);
  const namedClasses = [...classes.keys()].filter((name) => !isBlankNode(name));
  const whole = [...properties, ...(withLists ? LINKS.filter((link) => predicates.has(link)) : [])];
  const isOther = outside(p, whole);
  const reification: TripleTemplate[] = [
    ["?axiom", OWL.annotatedSource, s],
    ["?axiom", OWL.annotatedProperty, p],
    ["?axiom", OWL.annotatedTarget, o],
  ];

  const union = whole.map((property) => triples([], [s, property, o]));
  // All about the nodes that spell something: their types, and annotations.
  if (types.length > 0) union.push(triples([among("?type", types), ...isOther], member(s, "?type"), [s, p, o]));
  if (properties.length > 0) {
    union.push(triples([among("?link", properties), ...isOther], [s, "?link", "?part"], [s, p, o]));
  }
  if (predicates.has(OWL.annotatedSource)) union.push(triples([], ...reification, [s, p, o]));
  if (namedClasses.length < classes.size) union.push(triples(outside(o, namedClasses), member(s, o)));
  return union;
}

async function listsFrom(spelling: readonly Row[], reader: StoreReader): Promise<Row[]> {
  const cells: Row[] = [];
  const seen = new Set<Term>();
  let nodes = spelling.filter(([, predicate]) => isSchemaProperty(predicate)).map(([, , object]) => object);
  while (nodes.length > 0) {
    const fresh = unique(nodes).filter((node) => !isLiteral(node) && !seen.has(node));
    for (const node of fresh) seen.add(node);
    nodes = [];
    for (const batch of slices(fresh, NODES_PER_REQUEST)) {
      const union = LINKS.map((link) => triples([among(s, batch)], [s, link, o]));
      for (const cell of await rowsIn(reader, union)) {
        cells.push(cell);
        if (cell[1] === RDF.rest) nodes.push(cell[2]);
      }
    }
  }
  return cells;
}

/** A triple for each class and predicate. Where the ontology mentions a predicate, one for each kind of its objects. */
async function samplesOf(reader: StoreReader, asserted: Census, mentioned: ReadonlySet<Term>): Promise<Row[]> {
  const samples: Row[] = [];
  const fetch = async (projection: Projection) => {
    const rows = await rowsIn(reader, [projection], 1);
    samples.push(...rows.map((row) => row.map((term) => (isBlankNode(term) ? SOMETHING : term))));
  };
  for (const name of [...asserted.classes.keys()].sort()) {
    if (isMisspelt(name)) await fetch(triples([], member(s, name)));
    else if (!isSchemaClass(name) && !isBlankNode(name)) samples.push([SOMETHING, RDF.type, name]);
  }
  for (const name of [...asserted.predicates.keys()].sort()) {
    if (name === RDF.type || isSchemaProperty(name)) continue;
    if (mentioned.has(name) || isReserved(name) || isMisspelt(name)) {
      for (const sort of ["literal", "resource"] as const) await fetch(triples([ofSort(o, sort)], [s, name, o]));
    } else samples.push([SOMETHING, name, SOMETHING]);
  }
  return samples;
}
