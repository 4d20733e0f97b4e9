/**
 * Closes the gap between two bounds. The lower bound is the materialisation, and any model is an upper bound. What lies
 * between them, the candidates, is put to the tableau: first in each one's neighbourhood, then in all the data that can
 * bear on it. Nothing is done until a pattern needs it.
 */
import { isVariable, type RdfTerm, type Term } from "../../../rdf/term.js";
import {
  componentsOf,
  type ConjunctiveQuery,
  type QueryAtom,
  type QueryTerm,
} from "../../../rewriter/ucq/conjunctive-query.js";
import { scan } from "../../../store/composed-sources.js";
import { Run } from "../../../store/run.js";
import type { Terms } from "../../../store/terms.js";
import { lazy } from "../../../support/lazy.js";
import { deadlineAfter, SharedTask, type Task } from "../../../support/task.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { Fixpoint } from "../../datalog/fixpoint.js";
import type { Register } from "../../datalog/join-plan.js";
import { EQUALITY, predicate } from "../../datalog/predicate.js";
import type { Verdict } from "../../tableau/tableau.js";
import type { Clash } from "../clashes.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import type { EntailedGraph } from "../entailed-graph.js";
import type { BasicGraphPattern, PatternAnswers, TriplePattern } from "../graph.js";
import type { IndividualsView } from "../names.js";
import { queryOfPattern, registerOf } from "../pattern-query.js";
import { type Candidate, Candidates } from "./candidates.js";
import { domainsOf, valuesIn } from "./domains.js";
import { explainInconsistency } from "./explain-inconsistency.js";
import { KnownFacts } from "./known-facts.js";
import { LocalProofs } from "./local-proofs.js";
import { ownProgram } from "./own-program.js";
import { Prover } from "./prover.js";
import { isInSignature, patternOf, type Topic, Topics } from "./topics.js";
import { UpperBounds } from "./upper-bounds.js";

/** A pattern's answers beyond its lower bound. */
export interface Decision {
  readonly certain: readonly Candidate[];
  readonly undecided: readonly Candidate[];
  /** False if the candidates could not even be listed. */
  readonly isCounted: boolean;
}

/** The graph of a store, with or without its unnamed individuals. */
export type GraphOf = Readonly<Record<IndividualsView, (store: FactStore) => EntailedGraph>>;

const NO_CANDIDATES: Decision = { certain: [], undecided: [], isCounted: true };
const UNCOUNTED: Decision = { ...NO_CANDIDATES, isCounted: false };
const PATTERNS_KEPT = 500;

export function isSettled(decision: Decision | undefined): boolean {
  return decision !== undefined && decision.isCounted && decision.undecided.length === 0;
}

export class Refinement {
  /** The lower bound with the facts proved so far. */
  store: FactStore;
  private readonly topics: Topics;
  private readonly upperBounds: UpperBounds;
  private readonly topicDecisions = new Map<string, Decision>();
  private readonly patternDecisions = new Map<string, Decision>();
  private readonly facts = lazy(() => new KnownFacts(this.terms.dictionary, this.ontology, this.lowerBound));
  private readonly prover = lazy(() => new Prover(this.ontology, this.facts()));
  private readonly localProofs = lazy(() => new LocalProofs(this.ontology.rewriting.normalForm, this.facts()));
  private readonly rules = lazy(() => ownProgram(this.ontology.rewriting.rules, this.terms, this.ontology));
  private readonly values = lazy(() => valuesIn(this.terms, this.ontology, this.lowerBound));
  /** A tableau runs one test at a time, so one piece of work goes at a time. */
  private current: SharedTask<true> | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly ontology: CompiledOntology,
    private readonly lowerBound: FactStore,
    private readonly graphOf: GraphOf,
  ) {
    this.store = lowerBound;
    this.topics = new Topics(ontology, lowerBound);
    this.upperBounds = new UpperBounds(terms, ontology, lowerBound, graphOf.all, this.localProofs);
  }

  /** Whether the materialisation is complete, so that only a pattern that cannot be rewritten needs deciding. */
  get areFactsExact(): boolean {
    return this.ontology.method !== "bounds";
  }

  /** To be called once, before anything else. */
  *consistency(): Task<Verdict | { readonly kind: "satisfiable" }> {
    const deadline = this.newDeadline();
    if (yield* this.upperBounds.hasModel(deadline)) return { kind: "satisfiable" };
    return yield* this.prover().consistency(deadline);
  }

  /** Why there is no model, once `consistency` has found that there is none. */
  *clash(): Task<Clash> {
    const axioms = [...this.ontology.rewriting.normalForm, ...this.facts().axiomsFor(undefined, new Set())];
    return yield* explainInconsistency(axioms, this.terms, this.newDeadline());
  }

  topicsOf(pattern: BasicGraphPattern): Topic[] {
    return this.areFactsExact ? [] : this.topics.of(pattern);
  }

  needsOwnDecision(pattern: BasicGraphPattern): boolean {
    return this.topics.beyondFacts(pattern).length > 0;
  }

  decisionOn(subject: Topic | BasicGraphPattern): Decision | undefined {
    return ("kind" in subject ? this.topicDecisions : this.patternDecisions).get(keyOf(subject));
  }

  /** Decides what the pattern needs, as far as one budget goes. Asked again, it goes on from there. */
  *settle(pattern: BasicGraphPattern): Task<void> {
    while (this.current !== undefined && this.current.result === undefined) yield* this.current.run();
    const deadline = this.newDeadline();
    this.current = new SharedTask(() => this.settleAlone(pattern, deadline));
    yield* this.current.run();
  }

  /** A store with a topic's facts and what the rules make of them. */
  *withFacts(store: FactStore, { kind, name }: Topic, facts: readonly Candidate[]): Task<FactStore> {
    if (facts.length === 0) return store;
    const arity = kind === "class" ? 1 : 2;
    const key = kind === "same" ? EQUALITY : predicate(this.terms.dictionary.intern(name), arity);
    const rows = Run.sorting(arity, Int32Array.from(facts.flatMap((fact) => [...fact])));
    const extended = store.fork();
    const { program, builtins } = this.rules();
    builtins.reset(facts.length);
    yield* new Fixpoint(program, extended).extend(new Map([[key, rows]]));
    return extended;
  }

  private *settleAlone(pattern: BasicGraphPattern, deadline: number): Task<true> {
    const { topicDecisions, patternDecisions } = this;
    for (const topic of this.topicsOf(pattern)) {
      if (isSettled(this.decisionOn(topic))) continue;
      topicDecisions.set(keyOf(topic), yield* this.decideTopic(topic, deadline));
    }
    if (this.needsOwnDecision(pattern) && !isSettled(this.decisionOn(pattern))) {
      const [oldest] = patternDecisions.keys();
      if (patternDecisions.size >= PATTERNS_KEPT) patternDecisions.delete(oldest);
      patternDecisions.set(keyOf(pattern), yield* this.decidePattern(pattern, deadline));
    }
    return true;
  }

  /** What it proves goes into the store. */
  private *decideTopic(topic: Topic, deadline: number): Task<Decision> {
    if (!isInSignature(topic, this.ontology.signature) && !this.facts().mayMerge) return NO_CANDIDATES;
    const finder = new Candidates(this.terms, patternOf(topic), deadline);
    let candidates = yield* this.candidatesOf(finder, [], deadline);
    if (candidates === undefined) return UNCOUNTED;

    // Candidates with one object share their assumptions, so one model of the tableau can refute many.
    if (topic.kind !== "class") candidates.sort((a, b) => a[1] - b[1]);
    else if (candidates.length > 0) candidates = yield* this.withoutLocallyProved(topic, finder, candidates, deadline);
    const decision = yield* this.prove([[atomOf(topic)]], finder.columns, candidates, deadline);
    this.store = yield* this.withFacts(this.store, topic, decision.certain);
    return decision;
  }

  private *withoutLocallyProved(
    topic: Topic,
    finder: Candidates,
    candidates: readonly Candidate[],
    deadline: number,
  ): Task<Candidate[]> {
    // Without a model every individual is a candidate, and few would be proved.
    if (!(yield* this.upperBounds.hasModel(deadline))) return [...candidates];
    const proofs = this.localProofs();
    const denial = { kind: "nonMember", class: topic.name } as const;
    let open = yield* this.withoutProved(topic, candidates, (individual) =>
      proofs.refutes(individual, denial, deadline),
    );
    if (open.length < candidates.length) open = yield* this.upperBounds.siftAgain(finder, open, this.store, deadline);
    return yield* this.withoutProved(topic, open, (individual) => proofs.proves(individual, topic.name, deadline));
  }

  private *withoutProved(
    topic: Topic,
    candidates: readonly Candidate[],
    proves: (individual: Term) => Task<boolean>,
  ): Task<Candidate[]> {
    const proved: Candidate[] = [];
    const open: Candidate[] = [];
    for (const candidate of candidates) {
      const isProved = yield* proves(this.terms.dictionary.term(candidate[0]));
      (isProved ? proved : open).push(candidate);
      yield;
    }
    this.store = yield* this.withFacts(this.store, topic, proved);
    return open;
  }

  private *decidePattern(pattern: BasicGraphPattern, deadline: number): Task<Decision> {
    const open = this.topics.beyondFacts(pattern);
    const known = pattern.triples.filter((triple) => !open.includes(triple));
    const finder = new Candidates(this.terms, pattern, deadline);
    const candidates = yield* this.candidatesOf(finder, open, deadline);
    if (candidates === undefined) return UNCOUNTED;
    const fitting = yield* finder.thatMatch(this.matchesOf(known), candidates);
    const components = componentsOf(queryOfPattern({ ...pattern, triples: open }));
    return yield* this.prove(components, finder.columns, fitting, deadline);
  }

  /** `open` are those of the pattern's triples that go beyond the facts. Undefined if there are too many candidates. */
  private *candidatesOf(
    finder: Candidates,
    open: readonly TriplePattern[],
    deadline: number,
  ): Task<Candidate[] | undefined> {
    const { pattern, columns } = finder;
    const graph = this.graphOf.named(this.store);
    yield* graph.answers(pattern).preparation ?? [];
    const lower = graph.answers(pattern);

    // The models have no implied data values, so they bound only what does not ask for those.
    const asksForValues = open.some(([, property]) => this.topics.impliesValues(property));
    if (!asksForValues && (yield* this.upperBounds.hasModel(deadline))) {
      return yield* this.upperBounds.candidates(finder, lower, deadline);
    }

    const known = open.length === 0 ? [] : pattern.triples.filter((triple) => !open.includes(triple));
    const bound = columns.filter((register) => known.some((triple) => triple.includes(register)));
    const free = columns.filter((register) => !bound.includes(register));
    const individuals = Array.from(scan(graph.individuals, 1), ([individual]) => individual);
    const domains = domainsOf(free, pattern, this.ontology, individuals, this.values);
    return domains && (yield* finder.blindly(this.matchesOf(known), bound, domains, lower));
  }

  private matchesOf(triples: readonly TriplePattern[]): PatternAnswers {
    return this.graphOf.named(this.store).answers({ triples, existential: new Set() });
  }

  /** A candidate is certain if each component holds of it. */
  private *prove(
    components: readonly ConjunctiveQuery[],
    columns: readonly Register[],
    candidates: readonly Candidate[],
    deadline: number,
  ): Task<Decision> {
    const certain: Candidate[] = [];
    const undecided: Candidate[] = [];
    for (const candidate of candidates) {
      const valueOf = (term: QueryTerm): RdfTerm => {
        if (!isVariable(term)) return term;
        return this.terms.dictionary.term(candidate[columns.indexOf(registerOf(term))]) as RdfTerm;
      };
      const holds = yield* this.prover().allHold(components, valueOf, deadline);
      if (holds === undefined) undecided.push(candidate);
      else if (holds) certain.push(candidate);
      yield;
    }
    return { certain, undecided, isCounted: true };
  }

  private newDeadline(): number {
    return deadlineAfter(this.ontology.budgetSeconds);
  }
}

function atomOf({ kind, name }: Topic): QueryAtom {
  if (kind === "class") return { kind, name, terms: ["?0"] };
  return kind === "same" ? { kind, terms: ["?0", "?1"] } : { kind, name, terms: ["?0", "?1"] };
}

function keyOf(subject: Topic | BasicGraphPattern): string {
  return JSON.stringify("kind" in subject ? subject : [subject.triples, [...subject.existential]]);
}
