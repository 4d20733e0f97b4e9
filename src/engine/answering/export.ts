import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import type { Iri, RdfTerm, Resource } from "../../rdf/term.js";
import { hasGraphs, type Quad, type RdfOutputSyntax } from "../../rdf/write/write-rdf.js";
import { scan } from "../../store/composed-sources.js";
import { relationOf } from "../../store/dataset.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Knowledge } from "./knowledge.js";

type Rows = Iterable<Int32Array | undefined>;

const ROWS_BETWEEN_PAUSES = 1 << 13;

interface Selection {
  readonly inferredOnly?: boolean;
  readonly withGraphs: boolean;
}

/**
 * The asserted and inferred triples, arranged for a syntax. If that has graphs, asserted triples stay in theirs and
 * inferences go to the default graph. If it groups triples by subject, they are sorted, which takes memory for all.
 * An `undefined` is a pause.
 */
export function* exportQuads(
  knowledge: Knowledge,
  syntax: RdfOutputSyntax,
  { inferredOnly }: { readonly inferredOnly?: boolean },
): Iterable<Quad | undefined> {
  const { dictionary } = knowledge.terms;
  const rows = quadRows(knowledge, { inferredOnly, withGraphs: hasGraphs(syntax) });
  const isLineBased = syntax === "ntriples" || syntax === "nquads";
  const recent = new Int32Array(4);
  const quad: RdfTerm[] = [];
  for (const row of isLineBased ? rows : sorted(rows)) {
    if (row === undefined) {
      yield;
      continue;
    }
    for (let column = 0; column < 4; column++) {
      const isNew = row[column] !== recent[column] && row[column] !== NO_TERM;
      if (isNew) quad[column] = dictionary.term(row[column]) as RdfTerm;
      recent[column] = row[column];
    }
    const [graph, subject, predicate, object] = quad as [Resource, Resource, Iri, RdfTerm];
    yield row[0] === NO_TERM ? [subject, predicate, object] : [subject, predicate, object, graph];
  }
}

/** Rows of graph, subject, predicate and object. The same array is yielded each time. */
function* quadRows({ graph, dataset }: Knowledge, { inferredOnly, withGraphs }: Selection): Rows {
  const quad = new Int32Array(4);
  const fill = (name: TermId, predicate: TermId, triple: Int32Array) => {
    quad[0] = name;
    quad[1] = triple[0];
    quad[2] = predicate;
    quad[3] = triple[1];
    return quad;
  };
  const isLeftOut = (triple: Int32Array, predicate: TermId) => {
    if (inferredOnly) return relationOf(dataset.union, predicate).has(triple);
    return withGraphs && dataset.isOnlyInNamedGraphs(predicate, triple);
  };

  let scanned = 0;
  for (const triple of scan(graph.triples, 3)) {
    if (++scanned % ROWS_BETWEEN_PAUSES === 0) yield;
    if (!isLeftOut(triple, triple[2])) yield fill(NO_TERM, triple[2], triple);
  }
  if (inferredOnly || !withGraphs) return;
  for (const [predicate, relation] of dataset.namedGraphs) {
    for (const row of scan(relation, 3)) yield fill(row[2], predicate, row);
  }
}

function* sorted(rows: Rows): Rows {
  const buffer = new RowBuffer(4);
  for (const row of rows) {
    if (row === undefined) yield;
    else buffer.addRow(row);
  }
  const { cells } = buffer.take();
  for (let at = 0; at < cells.length; at += 4) yield cells.subarray(at, at + 4);
}
