import { type Dataset, rowsOf } from "../../store/dataset.js";
import type { Source } from "../../store/source.js";
import type { Terms } from "../../store/terms.js";
import type { Task } from "../../support/task.js";
import type { FactStore } from "../datalog/fact-store.js";
import { materialise } from "../datalog/fixpoint.js";
import { AssertedGraph } from "./asserted-graph.js";
import type { BuiltinTroubles } from "./builtins.js";
import { type Clash, describeClashes } from "./clashes.js";
import type { CompiledOntology } from "./compiled-ontology.js";
import type { Gap } from "./completeness.js";
import { EntailedGraph } from "./entailed-graph.js";
import { EntailedTriples } from "./entailed-triples.js";
import type { Graph } from "./graph.js";

/** A dataset with what follows from it. It never changes, so a query can keep it while updates go on. */
export interface Knowledge {
  readonly terms: Terms;
  readonly dataset: Dataset;
  /** Absent without reasoning. */
  readonly inference?: Inference;
  /** The union of all graphs, with the inferences. Its `triples` are rows of subject, object and predicate. */
  readonly graph: Graph & { readonly triples: Source };
  /** The same without the triples that only named graphs assert: SPARQL's separate default graph. */
  readonly ownGraph: Graph;
  /** Why any result may be incomplete. */
  readonly gaps: readonly Gap[];
  /** If there are any, the knowledge base is inconsistent and has no answers. */
  readonly clashes: readonly Clash[];
}

export interface Inference {
  readonly ontology: CompiledOntology;
  readonly store: FactStore;
  readonly troubles: BuiltinTroubles;
}

export function withoutReasoning(terms: Terms, dataset: Dataset): Knowledge {
  const graph = new AssertedGraph(terms.dictionary, dataset.union);
  const ownGraph = new AssertedGraph(terms.dictionary, dataset.defaultGraph);
  return { terms, dataset, graph, ownGraph, gaps: [], clashes: [] };
}

/** Materialises a dataset under its ontology. */
export function* reason(terms: Terms, dataset: Dataset, ontology: CompiledOntology): Task<Knowledge> {
  const { assertedFacts, builtins, program } = ontology;
  builtins.reset(dataset.tripleCount);
  const facts = assertedFacts.factsIn(rowsOf(dataset.union));
  const { store, violations } = yield* materialise(program, facts);
  const clashes = describeClashes(violations, store, ontology, terms);
  return withInference(terms, dataset, { ontology, store, troubles: builtins.troubles }, clashes);
}

/** Knowledge from a materialisation that is already there. */
export function withInference(
  terms: Terms,
  dataset: Dataset,
  inference: Inference,
  clashes: readonly Clash[] = [],
): Knowledge {
  const { ontology, store, troubles } = inference;
  const { union } = dataset;
  const entailed = new EntailedTriples(terms.dictionary, union, ontology.assertedFacts, store, ontology.nominals);
  const graph = new EntailedGraph(terms, union, ontology, entailed);
  const hasNamedGraphs = dataset.namedGraphs.size > 0;
  const ownGraph = hasNamedGraphs ? new EntailedGraph(terms, union, ontology, entailed, dataset) : graph;

  const gaps = [
    ...ontology.gaps,
    ...[...troubles.limits].map((reason): Gap => ({ kind: "budget", reason, items: [] })),
  ];
  if (troubles.undecided.size > 0) {
    const items = [...troubles.undecided].map((literal) => terms.prefixes.abbreviate(literal));
    gaps.push({ kind: "undecided", reason: "a value is ill-typed, or meets a datatype that is not known", items });
  }
  return { terms, dataset, inference, graph, ownGraph, gaps, clashes };
}
