import { RDF } from "../../../rdf/vocabulary.js";
import type { Group, Row, StoreReader, TripleCount } from "../outside-store.js";
import type { Part, Projection, Selection } from "../selection.js";
import { columnsOf } from "./connection.js";
import { PatternWriter, type View } from "./pattern-writer.js";
import { selectGroups } from "./select-groups.js";
import { selectRows } from "./select-rows.js";
import type { Session } from "./session.js";

export class SparqlReader implements StoreReader {
  constructor(
    private readonly session: Session,
    /** Counting is how Scops takes stock, so then it also looks afresh which graphs there are. */
    private readonly view: (isAfresh: boolean) => Promise<View>,
  ) {}

  async *select(selection: Selection): AsyncIterable<readonly Row[]> {
    this.session.signal?.throwIfAborted();
    yield* selectRows(this.session, await this.view(false), selection);
  }

  async counts(part: "asserted" | "all"): Promise<TripleCount[]> {
    return countTriples(this.session, await this.view(true), part);
  }

  async groups(union: readonly Projection[]): Promise<Group[]> {
    return selectGroups(this.session, await this.view(false), union);
  }
}

export async function countTriples(session: Session, view: View, part: Part): Promise<TripleCount[]> {
  const { connection, codec } = session;
  const countBy = async (key: "?p" | "?o") => {
    const writer = new PatternWriter(connection.dialect, codec, view, ["?s", key]);
    const triple = key === "?p" ? (["?s", "?p", "?o"] as const) : (["?s", RDF.type, "?o"] as const);
    const pattern = writer.conjunction({ atoms: [{ triple, part }], tests: [] });
    if (pattern === undefined) return [];
    const variables = key === "?p" ? "?v0 ?v1 ?v2" : "?v0 ?v1";
    const where = part === "delta" ? pattern : `{ SELECT DISTINCT ${variables} WHERE { ${pattern} } }`;
    const columns = [...columnsOf("?v1"), { name: "?count", expression: "COUNT(*)" }];
    const solutions = await session.all({ columns, where, groupBy: ["?v1"] });
    // Some stores make one group of no solutions.
    const groups = solutions.filter(([, count]) => session.number(count) > 0);
    return groups.map(([term, count]) => ({ term: codec.read(session.bound(term)), count: session.number(count) }));
  };
  const predicates = await countBy("?p");
  const classes = predicates.some(({ term }) => term === RDF.type) ? await countBy("?o") : [];
  return [
    ...predicates.filter(({ term }) => term !== RDF.type).map(({ term, count }) => ({ predicate: term, count })),
    ...classes.map(({ term, count }) => ({ predicate: RDF.type, class: term, count })),
  ];
}
