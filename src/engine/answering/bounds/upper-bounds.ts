import { SOME_INDIVIDUAL } from "../../../ontology/normal-form/normal-axiom.js";
import { atom, type Rule } from "../../../ontology/rule.js";
import { roleAtom } from "../../../rewriter/rule-set.js";
import { scan } from "../../../store/composed-sources.js";
import { countRows } from "../../../store/dataset.js";
import { Run } from "../../../store/run.js";
import type { Terms } from "../../../store/terms.js";
import { lazy } from "../../../support/lazy.js";
import type { Task } from "../../../support/task.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { Fixpoint } from "../../datalog/fixpoint.js";
import { type Predicate, predicate } from "../../datalog/predicate.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import type { EntailedGraph } from "../entailed-graph.js";
import type { PatternAnswers } from "../graph.js";
import type { Candidate, Candidates } from "./candidates.js";
import type { LocalProofs } from "./local-proofs.js";
import { ModelBuilder } from "./model-builder.js";
import { ownProgram } from "./own-program.js";
import { MERGING, STRATEGIES, type Strategy } from "./strategies.js";

/** Models of a knowledge base, built as they are asked for. Whatever one of them lacks is not entailed. */
export class UpperBounds {
  private readonly models = new Map<Strategy, FactStore | undefined>();

  /** `graphOf` shows all of a model's individuals, named or not. */
  constructor(
    private readonly terms: Terms,
    private readonly ontology: CompiledOntology,
    private readonly lowerBound: FactStore,
    private readonly graphOf: (model: FactStore) => EntailedGraph,
    private readonly proofs: () => LocalProofs,
  ) {}

  *hasModel(deadline: number): Task<boolean> {
    if ([...this.models.values()].some((model) => model !== undefined)) return true;
    for (const strategy of this.strategies()) {
      if ((yield* this.model(strategy, deadline)) !== undefined) return true;
    }
    return false;
  }

  /** The answers that every model has and `lower` has not. Undefined without a model, or if there are too many. */
  *candidates(finder: Candidates, lower: PatternAnswers, deadline: number): Task<Candidate[] | undefined> {
    let candidates: Candidate[] | undefined;
    for (const strategy of this.strategies()) {
      const model = yield* this.model(strategy, deadline);
      if (model === undefined) continue;
      const answers = yield* finder.answersIn(this.graphOf(model));
      if (candidates === undefined) candidates = yield* finder.among(answers, lower);
      else candidates = yield* finder.thatMatch(answers, candidates);
      if (candidates === undefined || candidates.length === 0) break;
    }
    return candidates;
  }

  /** Facts that have been proved no longer get in the way of merging, so a model built on them may refute more. */
  *siftAgain(finder: Candidates, candidates: Candidate[], proved: FactStore, deadline: number): Task<Candidate[]> {
    if (candidates.length === 0 || !this.strategies().includes(MERGING)) return candidates;
    const model = yield* this.build(proved, MERGING, deadline);
    if (model === undefined) return candidates;
    return yield* finder.thatMatch(yield* finder.answersIn(this.graphOf(model)), candidates);
  }

  private readonly strategies = lazy(() => {
    const { index, isModelledByRules } = this.ontology.rewriting;
    return isModelledByRules ? STRATEGIES.filter((strategy) => strategy.isOfUseFor(index)) : [];
  });

  private *model(strategy: Strategy, deadline: number): Task<FactStore | undefined> {
    if (this.models.has(strategy)) return this.models.get(strategy);
    const model = yield* this.build(this.lowerBound, strategy, deadline);
    // A build that ran out of time is tried again with the next budget.
    if (model !== undefined || performance.now() <= deadline) this.models.set(strategy, model);
    return model;
  }

  private *build(facts: FactStore, strategy: Strategy, deadline: number): Task<FactStore | undefined> {
    if (performance.now() > deadline) return undefined;
    const { program, builtins } = this.rules();
    builtins.reset(countRows(facts.relations));
    const start = yield* this.startFrom(facts);
    if (start === undefined) return undefined;
    const model = yield* new ModelBuilder(
      this.ontology.rewriting.index,
      program,
      strategy,
      this.proofs,
      deadline,
    ).build(start);
    const { undecided, limits } = builtins.troubles;
    return undecided.size + limits.size > 0 ? undefined : model;
  }

  /** In a model each hidden individual is just one, so it can have a loop like any other. */
  private readonly loopRules = lazy((): Rule[] =>
    this.ontology.rewriting.index.all("hasSelf").map(({ sub, role, origin }) => ({
      origin,
      body: [atom(sub, "?x")],
      head: [roleAtom(role, "?x", "?x")],
    })),
  );

  private readonly rules = lazy(() =>
    ownProgram([...this.ontology.rewriting.datalogPart, ...this.loopRules()], this.terms, this.ontology),
  );

  /** The facts without the lower bound's witnesses, each of which stands for many individuals. */
  private *startFrom(facts: FactStore): Task<FactStore | undefined> {
    const { dictionary } = this.terms;
    const { program } = this.rules();
    const store = facts.fork();
    const witnesses = new Set(this.ontology.rewriting.witnesses.map(({ term }) => dictionary.intern(term)));
    for (const [key, rows] of witnesses.size > 0 ? store.mentioning(witnesses) : []) {
      store.set(key, store.get(key).without(rows));
    }
    const fixpoint = new Fixpoint(program, store);
    for (const rule of program.rules) {
      if (this.loopRules().includes(rule.source)) fixpoint.reconsider(rule);
    }
    const violations = yield* fixpoint.extend(this.missingIndividuals(store));
    return violations.length === 0 ? store : undefined;
  }

  /** A model needs all of owl:Thing, which the lower bound has only if one of its rules ranges over it. */
  private missingIndividuals(store: FactStore): Map<Predicate, Run> {
    const { needsIndividuals, assertedFacts } = this.ontology;
    if (needsIndividuals) return new Map();
    const named = Array.from(scan(this.graphOf(store.fork()).individuals, 1), ([individual]) => individual);
    const individuals = Int32Array.from([this.terms.dictionary.intern(SOME_INDIVIDUAL), ...named]);
    return new Map([[predicate(assertedFacts.thing, 1), store.equalities.canonical(Run.sorting(1, individuals))]]);
  }
}
