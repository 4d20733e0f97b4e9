/** Finds out which of a store's triples are the user's. */
import { iri, type Iri, isIri, type RdfTerm } from "../../../rdf/term.js";
import { ScopsError } from "../../../support/errors.js";
import { unique } from "../../../support/collections.js";
import { columnsOf } from "./connection.js";
import { GRAPH_NAMESPACE, isIn, NOTE } from "./own-names.js";
import type { Session } from "./session.js";
import { isAbsoluteIri } from "./valid-iri.js";

/** Where a triple pattern is matched. */
export type GraphSource =
  | { readonly kind: "default" }
  /** What a default graph that shows all named graphs has besides. */
  | { readonly kind: "defaultOnly" }
  | { readonly kind: "listed"; readonly graphs: readonly Iri[] }
  /** Every named graph but ours and these. */
  | { readonly kind: "others"; readonly except: readonly Iri[] };

export type NamedSource = Extract<GraphSource, { kind: "listed" | "others" }>;

export interface UserGraphs {
  readonly named: NamedSource;
  /** Empty if the default graph only shows the named ones. */
  readonly default: readonly GraphSource[];
  readonly asserted: readonly GraphSource[];
}

/** More graphs than this are not spelt out in each pattern. */
const MAX_LISTED = 16;

export function chosenGraphs(names: readonly string[]): UserGraphs {
  if (names.length === 0) throw new ScopsError("the list of graphs to read is empty");
  for (const name of names) {
    if (!isAbsoluteIri(name)) throw new ScopsError(`the graph ${JSON.stringify(name)} is not an absolute IRI`);
    if (name.startsWith(GRAPH_NAMESPACE)) throw new ScopsError(`the graph <${name}> is one that Scops writes`);
  }
  const named: NamedSource = { kind: "listed", graphs: unique(names).map(iri) };
  return { named, default: [], asserted: [named] };
}

export async function findUserGraphs(session: Session, known?: readonly RdfTerm[]): Promise<UserGraphs> {
  const { connection, codec } = session;
  const names = (known ?? (await namedGraphs(session))).filter((name) => !isIn(GRAPH_NAMESPACE, name));
  const except = names.filter(isIri).filter((name) => connection.isSystemGraph(name));
  const graphs = names.filter(isIri).filter((name) => !except.includes(name));
  const canList = names.every((name) => isIri(name) && !codec.needsTextTest(name)) && graphs.length <= MAX_LISTED;
  const named: NamedSource = canList ? { kind: "listed", graphs } : { kind: "others", except };

  if (connection.dialect.name === "virtuoso") return { named, default: [], asserted: [named] };
  // If the default graph shows our graphs, it shows the user's too. If we have none yet, there is nothing to hide.
  if (await session.ask(`${NOTE} ${NOTE} ?note . GRAPH ?g { ${NOTE} ${NOTE} ?note }`)) {
    const hasMore = await session.ask("?s ?p ?o FILTER NOT EXISTS { GRAPH ?g { ?s ?p ?o } }");
    const own: GraphSource[] = hasMore ? [{ kind: "defaultOnly" }] : [];
    return { named, default: own, asserted: [...own, named] };
  }
  return { named, default: [{ kind: "default" }], asserted: [{ kind: "default" }, named] };
}

export async function namedGraphs(session: Session): Promise<RdfTerm[]> {
  // The empty pattern needs no scan, but not every server understands it.
  const where = session.connection.dialect.name === "oxigraph" ? "GRAPH ?g { }" : "GRAPH ?g { ?s ?p ?o }";
  // With DISTINCT in place of an aggregate, Virtuoso would look up the graph's name for each triple.
  const columns = [...columnsOf("?g"), { name: "?size", expression: "COUNT(*)" }];
  const solutions = await session.all({ columns, where, groupBy: ["?g"] });
  return solutions.flatMap(([name]) => name ?? []);
}
