import { type Dataset, rowsOf } from "../../store/dataset.js";
import type { Source } from "../../store/source.js";
import type { Terms } from "../../store/terms.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { AbstractionStatistics } from "../abstraction/abstraction-refinement.js";
import type { FactStore } from "../datalog/fact-store.js";
import { materialise, type Model } from "../datalog/fixpoint.js";
import { AssertedGraph } from "./asserted-graph.js";
import { BoundedGraph, EVERYTHING } from "./bounds/bounded-graph.js";
import { Refinement } from "./bounds/refinement.js";
import { type BuiltinTroubles, gapsOfTroubles } from "./builtins.js";
import { refineByAbstraction, type Refined } from "./by-abstraction.js";
import { type Clash, describeClashes } from "./clashes.js";
import { type CompiledOntology, lastingGaps } from "./compiled-ontology.js";
import type { Gap } from "./completeness.js";
import { EntailedGraph } from "./entailed-graph.js";
import { EntailedTriples } from "./entailed-triples.js";
import type { Graph } from "./graph.js";
import type { IndividualsView } from "./names.js";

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
  /** The same two with the candidates that were left undecided. Absent if there can be none. */
  readonly possible?: Pick<Knowledge, "graph" | "ownGraph">;
  /** Why any result may be incomplete. */
  readonly gaps: readonly Gap[];
  /** If there are any, the knowledge base is inconsistent and has no answers. */
  readonly clashes: readonly Clash[];
}

export interface Inference {
  readonly ontology: CompiledOntology;
  /** All the facts, or with the method `bounds` their lower bound. */
  readonly store: FactStore;
  readonly troubles: BuiltinTroubles;
  readonly abstraction?: AbstractionStatistics;
  /** Why it is not known whether there is a model, if the method is `bounds` and none was found. */
  readonly doubt?: string;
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
  const model = yield* materialise(program, assertedFacts.factsIn(rowsOf(dataset.union)));
  return yield* withModel(terms, dataset, ontology, model);
}

/** Knowledge from the least model of the ontology's rules. Where those are only a lower bound, it seeks a real model. */
export function* withModel(
  terms: Terms,
  dataset: Dataset,
  ontology: CompiledOntology,
  model: Model,
  grownFrom?: FactStore,
): Task<Knowledge> {
  const violated = describeClashes(model.violations, model.store, ontology, terms);
  const { statistics, clashes }: Refined =
    violated.length === 0 && ontology.rewriting.needsAbstraction
      ? yield* refineByAbstraction(terms, ontology, model.store, grownFrom)
      : { clashes: violated };
  const inference = { ontology, store: model.store, troubles: ontology.builtins.troubles, abstraction: statistics };
  if (clashes.length > 0 || ontology.method !== "bounds") {
    return { ...withInference(terms, dataset, inference), clashes };
  }

  const refinement = refinementOf(terms, dataset, inference);
  const verdict = yield* refinement.consistency();
  if (verdict.kind === "unknown") return withInference(terms, dataset, { ...inference, doubt: verdict.reason });
  const knowledge = withInference(terms, dataset, inference, refinement);
  return verdict.kind === "satisfiable" ? knowledge : { ...knowledge, clashes: [yield* refinement.clash()] };
}

/** Knowledge from a materialisation that is known to be consistent, or has its doubt. */
export function withInference(
  terms: Terms,
  dataset: Dataset,
  inference: Inference,
  refinement = refinementOf(terms, dataset, inference),
): Knowledge {
  const { ontology, store, doubt } = inference;
  const isRefined = ontology.mayUseTableau && doubt === undefined;
  const graphs = (wanted: "certain" | "possible") => {
    const [graph, ownGraph] = [undefined, dataset.namedGraphs.size > 0 ? dataset : undefined].map((separate) => {
      const graphOf = graphsOf(terms, dataset, ontology, "named", separate);
      return isRefined ? new BoundedGraph(terms, refinement, graphOf, wanted) : graphOf(store);
    });
    return { graph, ownGraph };
  };
  const possible = isRefined ? graphs("possible") : undefined;
  return { terms, dataset, inference, ...graphs("certain"), possible, gaps: gapsOf(inference, terms), clashes: [] };
}

/** Decides all facts, for an export. Gives the gaps of the whole graph. */
export function* settleAll({ graph, gaps }: Knowledge): Task<Gap[]> {
  yield* graph.answers(EVERYTHING).preparation ?? [];
  return [...gaps, ...graph.answers(EVERYTHING).gaps];
}

function refinementOf(terms: Terms, dataset: Dataset, { ontology, store }: Inference): Refinement {
  const [named, all] = (["named", "all"] as const).map((view) => graphsOf(terms, dataset, ontology, view));
  return new Refinement(terms, ontology, store, { named, all });
}

/** A function from a store to its graph, which it makes once for each. */
function graphsOf(
  terms: Terms,
  dataset: Dataset,
  ontology: CompiledOntology,
  view: IndividualsView,
  separate?: Dataset,
) {
  const { union } = dataset;
  const graphs = new WeakMap<FactStore, EntailedGraph>();
  return (store: FactStore): EntailedGraph =>
    getOrCreate(graphs, store, () => {
      const entailed = new EntailedTriples(
        terms.dictionary,
        union,
        ontology.assertedFacts,
        store,
        ontology.nominals,
        view,
      );
      return new EntailedGraph(terms, union, ontology, entailed, separate);
    });
}

function gapsOf({ ontology, troubles, doubt }: Inference, { prefixes }: Terms): Gap[] {
  const gaps = doubt === undefined ? lastingGaps(ontology) : [...ontology.gaps];
  if (doubt !== undefined) gaps.push({ kind: "budget", reason: "no model was found, and no clash", items: [doubt] });
  return [...gaps, ...gapsOfTroubles(troubles, prefixes)];
}
