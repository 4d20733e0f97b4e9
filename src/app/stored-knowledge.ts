/** How knowledge maps to the relations and metadata of a store file. docs/store.md describes it. */
import { compileOntology } from "../engine/answering/compiled-ontology.js";
import { Draft } from "../engine/answering/draft.js";
import { type Inference, type Knowledge, withInference, withoutReasoning } from "../engine/answering/knowledge.js";
import { Equalities } from "../engine/datalog/equalities.js";
import { FactStore } from "../engine/datalog/fact-store.js";
import { nameOf } from "../engine/datalog/predicate.js";
import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import type { Literal } from "../rdf/term.js";
import { Dataset, relationOf, type Relations, rowsOf } from "../store/dataset.js";
import { Relation } from "../store/relation.js";
import type { Contents } from "../store/sqlite/format.js";
import type { Terms } from "../store/terms.js";
import type { Task } from "../support/task.js";
import type { Timings } from "../support/timings.js";
import { type Reasoning, REASONING_MODES } from "./options.js";

const FAMILY = {
  defaultGraph: "asserted/default",
  namedGraphs: "asserted/named",
  facts: "inferred/facts",
  equalities: "inferred/equalities",
} as const;

/** The number of the one relation among the equalities. */
const PAIRS = NO_TERM;

/** What the inferred families were made from, and what else their making found. */
interface InferenceNote {
  readonly fingerprint: string;
  readonly undecided: readonly Literal[];
  readonly limits: readonly string[];
  readonly abstraction?: Inference["abstraction"];
  readonly doubt?: string;
  /** What a search was allowed. One that fell short is tried again with more. */
  readonly budgetSeconds?: number;
}

/** The mode of the last commit. One that only a later release knows gives way to the default. */
export function storedReasoning({ metadata }: Contents): Reasoning | undefined {
  return REASONING_MODES.find((mode) => mode === metadata.get("reasoning"));
}

/** An asserted relation's number is its predicate, and the number of the pairs is no term. */
export function relationName(family: string, relation: number): TermId {
  return family === FAMILY.facts ? nameOf(relation) : relation;
}

/** Turns knowledge into a file's contents, and back. Whatever two versions share, their contents share too. */
export class StoredKnowledge {
  private lastEqualities: { readonly source: Equalities; readonly family: Relations } | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly reasoning: Reasoning,
    private readonly timings: Timings,
    private readonly budgetSeconds: number,
  ) {}

  contentsOf({ dataset, inference }: Knowledge): Contents {
    const families = new Map<string, Relations>([
      [FAMILY.defaultGraph, dataset.defaultGraph],
      [FAMILY.namedGraphs, dataset.namedGraphs],
    ]);
    const metadata = new Map([
      ["prefixes", JSON.stringify(this.terms.prefixes.entries())],
      ["reasoning", this.reasoning],
    ]);
    if (inference !== undefined) {
      families.set(FAMILY.facts, inference.store.relations);
      families.set(FAMILY.equalities, this.familyOf(inference.store.equalities));
      metadata.set("inference", JSON.stringify(noteOf(inference)));
    }
    return { families, metadata };
  }

  /** The inferred part is a cache: if other rules made it, this reasons afresh, and throws if that finds a clash. */
  *restore(contents: Contents): Task<Knowledge> {
    const { terms, reasoning, timings } = this;
    const prefixes = JSON.parse(contents.metadata.get("prefixes") ?? "[]") as [string, string][];
    terms.prefixes.add(Object.fromEntries(prefixes));
    const asserted = {
      defaultGraph: rowsOf(familyIn(contents, FAMILY.defaultGraph)),
      namedGraphs: rowsOf(familyIn(contents, FAMILY.namedGraphs)),
    };

    const draft = new Draft(withoutReasoning(terms, Dataset.EMPTY), reasoning, timings, this.budgetSeconds);
    draft.add(asserted);
    const inference = yield* this.storedInference(contents, draft.dataset);
    return inference === undefined ? yield* draft.knowledge() : withInference(terms, draft.dataset, inference);
  }

  private *storedInference(contents: Contents, dataset: Dataset): Task<Inference | undefined> {
    const { terms, reasoning, timings, budgetSeconds } = this;
    const text = contents.metadata.get("inference");
    if (text === undefined || reasoning === "none" || reasoning !== storedReasoning(contents)) return undefined;
    const note = JSON.parse(text) as InferenceNote;
    const ontology = yield* timings.during("compile", compileOntology(terms, dataset.union, reasoning, budgetSeconds));
    if (ontology.fingerprint() !== note.fingerprint) return undefined;
    const fellShort = note.doubt !== undefined || note.limits.length > 0;
    if (fellShort && budgetSeconds > (note.budgetSeconds ?? Infinity)) return undefined;

    const family = familyIn(contents, FAMILY.equalities);
    const equalities = Equalities.fromPairs(relationOf(family, PAIRS).rows());
    this.lastEqualities = { source: equalities.fork(), family };
    const store = new FactStore(new Map(familyIn(contents, FAMILY.facts)), equalities);
    const troubles = { undecided: new Set(note.undecided), limits: new Set(note.limits) };
    return { ontology, store, troubles, abstraction: note.abstraction, doubt: note.doubt };
  }

  private familyOf(equalities: Equalities): Relations {
    if (this.lastEqualities?.source.isForkOf(equalities)) return this.lastEqualities.family;
    const pairs = equalities.pairs();
    const family = new Map(pairs.size === 0 ? [] : [[PAIRS, Relation.of(pairs)]]);
    this.lastEqualities = { source: equalities.fork(), family };
    return family;
  }
}

function familyIn({ families }: Contents, name: string): Relations {
  return families.get(name) ?? new Map<number, Relation>();
}

function noteOf({ ontology, abstraction, troubles, doubt }: Inference): InferenceNote {
  return {
    fingerprint: ontology.fingerprint(),
    abstraction,
    undecided: [...troubles.undecided],
    limits: [...troubles.limits],
    doubt,
    budgetSeconds: Math.min(ontology.budgetSeconds, Number.MAX_VALUE),
  };
}
