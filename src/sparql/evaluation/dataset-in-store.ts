import type { Graph } from "../../engine/answering/graph.js";
import type { Joiner } from "../../engine/answering/pattern-join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import type { Fetcher } from "../../engine/outside/answering/fetcher.js";
import { defaultGraphOf, simpleGraph } from "../../engine/outside/answering/store-graphs.js";
import { GRAPH_NAMES, mergeOf, QUADS } from "../../engine/outside/answering/triple-views.js";
import type { TermId } from "../../rdf/quad-sink.js";
import { scan } from "../../store/composed-sources.js";
import { unique } from "../../support/collections.js";
import type { DatasetDescription } from "../algebra.js";
import type { QueryDataset } from "./query-dataset.js";

/** The graphs of an outside store, for one pass of a query. */
export class DatasetInStore implements QueryDataset {
  readonly defaultGraph: Graph;
  readonly isDefaultIncomplete: boolean;
  readonly impliesUnnamed: boolean;
  readonly selectedNames: readonly TermId[] | undefined;
  readonly quadCount: number;

  constructor(
    private readonly fetcher: Fetcher,
    private readonly joiner: Joiner,
    defaultGraph: "union" | "own",
    description: DatasetDescription | undefined,
  ) {
    const { knowledge, terms, statistics } = fetcher;
    this.isDefaultIncomplete = description === undefined && knowledge.gaps.length > 0;
    this.impliesUnnamed = description === undefined && knowledge.ontology?.impliesUnnamed === true;
    this.quadCount = statistics.total;
    if (description === undefined) {
      this.defaultGraph = defaultGraphOf(fetcher, joiner, defaultGraph);
    } else {
      this.defaultGraph = simpleGraph(fetcher, joiner, mergeOf(description.defaultGraphs));
      const names = unique(description.namedGraphs).map((name) => terms.dictionary.intern(name));
      this.selectedNames = names.filter((name) => this.isStored(name));
    }
  }

  namedGraph(name: Register): Graph {
    return simpleGraph(this.fetcher, this.joiner, QUADS, [name]);
  }

  isStored(name: TermId): boolean {
    const row = Int32Array.of(name);
    const cursor = this.fetcher.table(GRAPH_NAMES).cursor(1);
    cursor.seek(row);
    return cursor.next(row);
  }

  *storedNames(): Iterable<TermId> {
    for (const [name] of scan(this.fetcher.table(GRAPH_NAMES), 1)) yield name;
  }
}
