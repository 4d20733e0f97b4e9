/** The `Graph` interface over an outside store. A graph serves one pass of one query. */
import type { TermId } from "../../../rdf/quad-sink.js";
import { OWL } from "../../../rdf/vocabulary.js";
import { filteredSource } from "../../../store/composed-sources.js";
import type { Operand } from "../../../store/outside/selection.js";
import type { Relation } from "../../../store/relation.js";
import { firstColumns, type Source } from "../../../store/source.js";
import type { Conjunctions } from "../../answering/class-unions.js";
import type { CompiledOntology } from "../../answering/compiled-ontology.js";
import type { Gap } from "../../answering/completeness.js";
import { EntailedGraph } from "../../answering/entailed-graph.js";
import type { BasicGraphPattern, Graph, PatternAnswers, PatternTerm } from "../../answering/graph.js";
import { type Joiner, patternAtom } from "../../answering/pattern-join.js";
import { dataBearsOn } from "../../classifier/assertions.js";
import type { JoinAtom } from "../../datalog/join-plan.js";
import { FetchedTable } from "./fetched-table.js";
import type { Fetcher } from "./fetcher.js";
import { ComparedByValue } from "./push-down.js";
import { StoredTriples } from "./stored-triples.js";
import { inOwnGraph, membersView, propertyView, triplesOf } from "./triple-views.js";
import { columnsOf, joinOfViews, type View } from "./view.js";

const HIERARCHY_GAP: Gap = {
  kind: "store",
  reason: "the hierarchies are those of the ontology, but with nominals the store's facts may add to them",
  items: [],
};

/** The default graph: all graphs or the store's own default graph, with the inferences. */
export function defaultGraphOf(fetcher: Fetcher, joiner: Joiner, kind: "union" | "own"): Graph {
  const { ontology, part } = fetcher.knowledge;
  if (ontology !== undefined) return new EntailedStoreGraph(fetcher, ontology, joiner, kind === "own");
  const triples: View = { arity: 3, branches: [triplesOf(part)] };
  return simpleGraph(fetcher, joiner, kind === "own" ? inOwnGraph(triples) : triples);
}

/** Simple entailment, over rows of subject, object and predicate. `more` is for any further columns. */
export function simpleGraph(fetcher: Fetcher, joiner: Joiner, view: View, more: readonly PatternTerm[] = []): Graph {
  const { dictionary } = fetcher.terms;
  const atom = ([subject, predicate, object]: readonly PatternTerm[]): JoinAtom => {
    if (typeof predicate === "number") {
      return patternAtom(fetcher.table(view), [subject, object, predicate, ...more], dictionary);
    }
    // A table of the predicate's own has its count for an estimate.
    const columns = columnsOf(view);
    const own = joinOfViews([{ view, operands: (columns as Operand[]).with(2, predicate) }], columns.toSpliced(2, 1));
    return patternAtom(fetcher.table(own), [subject, object, ...more], dictionary);
  };
  return { answers: ({ triples }) => joiner(triples.map(atom)) };
}

class EntailedStoreGraph extends EntailedGraph {
  constructor(
    private readonly fetcher: Fetcher,
    private readonly compiled: CompiledOntology,
    private readonly joiner: Joiner,
    private readonly isOwn: boolean,
  ) {
    super(fetcher.terms, fetcher.knowledge.schema.union, compiled, new StoredTriples(fetcher, compiled));
  }

  protected override join(atoms: readonly JoinAtom[], gaps?: readonly Gap[]): PatternAnswers {
    return this.joiner(atoms, gaps);
  }

  protected override membersOfAny(conjunctions: Conjunctions): Source {
    const { fetcher } = this;
    const classes = conjunctions.map((names) => names.filter((name) => name !== OWL.Thing));
    if (classes.some((names) => names.length === 0)) return this.individuals;
    const inhabited = classes.filter((names) => names.every((name) => fetcher.statistics.classes.has(name)));
    return fetcher.table(membersView(inhabited));
  }

  protected override byValue(triples: Source): Source {
    return new ComparedByValue(triples, this.fetcher.terms.values);
  }

  protected override stated(property: TermId): Relation {
    const { fetcher } = this;
    return fetcher.table(propertyView(fetcher.terms.dictionary.term(property))).rows();
  }

  protected override restricted(source: Source, predicate: PatternTerm, name?: TermId): Source {
    const { fetcher } = this;
    if (!this.isOwn) return source;
    if (source instanceof FetchedTable) return fetcher.table(inOwnGraph(source.view));

    const property = typeof predicate === "number" ? undefined : fetcher.terms.dictionary.find(predicate);
    const [isAsserted, isInDefault] = (["asserted", "default"] as const).map((part) => {
      const cursor = fetcher.table({ arity: 3, branches: [triplesOf(part)] }).cursor(firstColumns(3));
      return (triple: Int32Array) => {
        cursor.seek(triple);
        return cursor.next(triple);
      };
    });
    return filteredSource(source, (row) => {
      const triple = Int32Array.of(row[0], name ?? row[1], property ?? row[2]);
      return isInDefault(triple) || !isAsserted(triple);
    });
  }

  protected override gapsOf(pattern: BasicGraphPattern): Gap[] {
    const needsData = this.hierarchiesIn(pattern).length > 0 && dataBearsOn(this.compiled.rewriting.normalForm);
    return needsData ? [...super.gapsOf(pattern), HIERARCHY_GAP] : super.gapsOf(pattern);
  }
}
