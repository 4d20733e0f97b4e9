import type { Graph, PatternTerm } from "../../engine/answering/graph.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { joinAnswers, patternAtom } from "../../engine/answering/pattern-join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import type { Iri } from "../../rdf/term.js";
import { EMPTY_SOURCE, LabelledUnion, scan } from "../../store/composed-sources.js";
import type { Relations } from "../../store/dataset.js";
import type { Source } from "../../store/source.js";
import { unique } from "../../support/collections.js";
import type { DatasetDescription } from "../algebra.js";
import { mergeOfGraphs } from "./merge-of-graphs.js";

const GRAPH_COLUMN = 2;

/** Shared between queries, because each builds an index once it has earned one. */
const quadsByRelations = new WeakMap<Relations, Source>();

/** The default graph and the named graphs that a query sees. */
export interface QueryDataset {
  readonly defaultGraph: Graph;
  /** Whether the default graph may lack triples that are entailed. */
  readonly isDefaultIncomplete: boolean;
  /** Whether the default graph may entail individuals that have no name. */
  readonly impliesUnnamed: boolean;
  /** The stored graphs that FROM NAMED selects. Absent if the query sees them all. */
  readonly selectedNames: readonly TermId[] | undefined;
  /** An estimate, for all named graphs. */
  readonly quadCount: number;
  /** Matches a pattern within any one stored graph, and treats the graph's name as one more variable. */
  namedGraph(name: Register): Graph;
  isStored(name: TermId): boolean;
  /** The name of each stored graph, perhaps repeatedly. */
  storedNames(): Iterable<TermId>;
}

export class DatasetInMemory implements QueryDataset {
  readonly defaultGraph: Graph;
  readonly isDefaultIncomplete: boolean;
  readonly impliesUnnamed: boolean;
  readonly selectedNames: readonly TermId[] | undefined;

  constructor(
    private readonly knowledge: Knowledge,
    defaultGraph: "union" | "own",
    description: DatasetDescription | undefined,
  ) {
    this.isDefaultIncomplete = description === undefined && knowledge.gaps.length > 0;
    this.impliesUnnamed = description === undefined && knowledge.inference?.ontology.impliesUnnamed === true;
    if (description === undefined) {
      this.defaultGraph = defaultGraph === "own" ? knowledge.ownGraph : knowledge.graph;
    } else {
      const merged = this.storedAmong(description.defaultGraphs);
      this.defaultGraph = this.graphOver((quads, arity) => mergeOfGraphs(quads, arity, merged), []);
      this.selectedNames = this.storedAmong(description.namedGraphs);
    }
  }

  get quadCount(): number {
    return this.quads.estimate(0, []);
  }

  *storedNames(): Iterable<TermId> {
    for (const quad of scan(this.quads, 4)) yield quad[GRAPH_COLUMN];
  }

  /** Rows of subject, object, graph and predicate. */
  private get quads(): Source {
    const { namedGraphs } = this.knowledge.dataset;
    const quads = quadsByRelations.get(namedGraphs) ?? new LabelledUnion(namedGraphs, GRAPH_COLUMN + 1);
    quadsByRelations.set(namedGraphs, quads);
    return quads;
  }

  namedGraph(name: Register): Graph {
    return this.graphOver((quads) => quads, [name]);
  }

  isStored(name: TermId): boolean {
    if (name === NO_TERM || name > this.knowledge.terms.dictionary.size) return false;
    const row = Int32Array.of(NO_TERM, NO_TERM, name);
    for (const relation of this.knowledge.dataset.namedGraphs.values()) {
      const cursor = relation.cursor(1 << GRAPH_COLUMN);
      cursor.seek(row);
      if (cursor.next(row)) return true;
    }
    return false;
  }

  private storedAmong(names: readonly Iri[]): TermId[] {
    const ids = unique(names).map((name) => this.knowledge.terms.dictionary.find(name));
    return ids.filter((id) => this.isStored(id));
  }

  private graphOver(view: (quads: Source, arity: number) => Source, graph: readonly PatternTerm[]): Graph {
    const { dictionary } = this.knowledge.terms;
    const { namedGraphs } = this.knowledge.dataset;
    return {
      answers: ({ triples }) =>
        joinAnswers(
          triples.map(([subject, predicate, object]) => {
            const terms = [subject, object, ...graph];
            if (typeof predicate === "number") {
              return patternAtom(view(this.quads, 4), [...terms, predicate], dictionary);
            }
            const relation = namedGraphs.get(dictionary.find(predicate));
            return patternAtom(relation === undefined ? EMPTY_SOURCE : view(relation, 3), terms, dictionary);
          }),
        ),
    };
  }
}
