import type { AxiomIndex } from "../../../ontology/normal-form/axiom-index.js";
import type { ClassName } from "../../../ontology/normal-form/normal-axiom.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { isHidden } from "../../../rdf/term.js";
import { OWL } from "../../../rdf/vocabulary.js";
import { complementName } from "../../../rewriter/shift-disjunctions.js";
import { takeAll } from "../../../store/row-buffer.js";
import type { Run } from "../../../store/run.js";
import { getOrCreate, slices } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { Fixpoint } from "../../datalog/fixpoint.js";
import { EQUALITY, type Predicate } from "../../datalog/predicate.js";
import type { Program } from "../../datalog/program.js";
import { add, type Additions } from "./additions.js";
import type { Hypothesis, LocalProofs } from "./local-proofs.js";
import { ModelReader } from "./model-reader.js";
import { RecordingStore } from "./recording-store.js";
import { type Counting, type Disjunction, disjunctionsOf, limitsOf, type Strategy } from "./strategies.js";
import { Witnesses } from "./witnesses.js";

/** A class to join, or an individual to be. */
type Disjunct = { readonly name: ClassName } | { readonly nominal: TermId };

const CHOSEN_SINGLY = 256;
/** The choices that may clash, beyond which the tableau is the better tool. */
const MAX_FAILURES = 2000;
/** Merging is given up sooner, for the next disjunct: where the successors are known to differ, they usually all do. */
const MAX_FAILED_MERGES = 24;

/**
 * Builds one model with the datalog engine. Existentials that do not hold get witnesses, and disjunctions are settled
 * for many individuals at once; a choice that clashes is halved until the culprits are found. An earlier choice is never
 * revised, so it may find no model where there is one.
 */
export class ModelBuilder {
  private readonly disjunctions: readonly Disjunction[];
  private readonly reader: ModelReader;
  private readonly witnesses: Witnesses;
  private readonly enumerations = new Map<Disjunction["nominals"], ReadonlySet<TermId>>();
  private failures = 0;

  /** `program` is the ontology's datalog part. */
  constructor(
    index: AxiomIndex,
    private readonly program: Program,
    private readonly strategy: Strategy,
    private readonly proofs: () => LocalProofs,
    private readonly deadline: number,
  ) {
    this.disjunctions = disjunctionsOf(index);
    this.reader = new ModelReader(program.dictionary, limitsOf(index));
    this.witnesses = new Witnesses(index, program.dictionary, this.reader);
  }

  /** A model that extends `start`, which must be closed under the program. */
  *build(start: FactStore): Task<FactStore | undefined> {
    let store = start;
    for (;;) {
      const next = yield* this.round(store);
      if (next === undefined) return undefined;
      if (next === store) return this.reader.excesses(store).length > 0 ? undefined : store;
      store = next;
    }
  }

  /** Sees to each existential and disjunction once. Gives `start` itself if they all hold. */
  private *round(start: FactStore): Task<FactStore | undefined> {
    let store = yield* this.settle(start, this.withMerges(this.witnesses.neededIn(start), start));
    if (store !== undefined) store = yield* this.chooseTogether(store, this.disjunctions);
    for (const disjunction of this.disjunctions) {
      if (store === undefined) return undefined;
      store = yield* this.choose(store, disjunction);
    }
    return store;
  }

  /** The store with the additions, their consequences and the witnesses that these need. Undefined on a clash. */
  private *settle(start: FactStore, first: Additions): Task<FactStore | undefined> {
    if (first.size === 0) return start;
    const store = new RecordingStore(start);
    for (let additions = first; additions.size > 0;) {
      if (performance.now() > this.deadline) return undefined;
      const violations = yield* new Fixpoint(this.program, store).extend(takeAll(additions));
      if (violations.length > 0) return undefined;
      const { changed, added } = store.takeChanges();
      additions = this.withMerges(this.witnesses.neededIn(store, added), store, (key) => changed.has(key));
    }
    return this.reader.excesses(store, (key) => start.get(key) !== store.get(key)).length > 0 ? undefined : store;
  }

  /** Each settling takes time for every relation, so many disjunctions first try their first disjuncts together. */
  private *chooseTogether(start: FactStore, disjunctions: readonly Disjunction[]): Task<FactStore> {
    if (disjunctions.length <= CHOSEN_SINGLY) return start;
    const open = disjunctions.filter((disjunction) => this.openCases(start, disjunction).size > 0);
    if (open.length <= CHOSEN_SINGLY) return start;
    const additions: Additions = new Map();
    for (const disjunction of open) {
      const [first] = this.preferenceAmong(disjunction);
      this.factsOf(this.unobjectionable(start, this.openCases(start, disjunction), first).cells, first, additions);
    }
    const chosen = yield* this.settle(start, additions);
    if (chosen !== undefined) return chosen;
    let store = start;
    for (const half of slices(open, Math.ceil(open.length / 2))) store = yield* this.chooseTogether(store, half);
    return store;
  }

  private *choose(start: FactStore, disjunction: Disjunction): Task<FactStore | undefined> {
    let store = start;
    for (const disjunct of this.preferenceAmong(disjunction)) {
      const open = this.openCases(store, disjunction);
      if (open.size === 0) return store;
      const chosen = yield* this.chooseFor(store, this.unobjectionable(store, open, disjunct), disjunct);
      if (chosen === undefined) return undefined;
      store = chosen;
    }
    // Individuals that came up meanwhile get their turn in the next round.
    const stuck = this.openCases(store, disjunction).size > 0 && store === start;
    return stuck ? undefined : store;
  }

  /** Gives the disjunct to as many of the individuals as can take it. */
  private *chooseFor(start: FactStore, individuals: Run, disjunct: Disjunct): Task<FactStore | undefined> {
    const mayMerge = this.strategy.merges && this.limitsFor(disjunct).length > 0;
    const lastFailure = mayMerge ? this.failures + MAX_FAILED_MERGES : Infinity;
    let batches = [individuals.cells];
    let store = start;
    for (let batch = batches.pop(); batch !== undefined && this.failures < lastFailure; batch = batches.pop()) {
      const chosen = yield* this.settle(store, this.factsOf(batch, disjunct));
      const half = batch.length >> 1;
      if (chosen !== undefined) store = chosen;
      else if (++this.failures > MAX_FAILURES) return undefined;
      else if (half > 0) batches.push(batch.subarray(half), batch.subarray(0, half));
      else if ("name" in disjunct) batches = yield* this.withoutLookAlikes(batch[0], disjunct.name, batches);
    }
    return store;
  }

  /** If the culprit's neighbourhood rules the class out, one batch without all those that look like it. */
  private *withoutLookAlikes(culprit: TermId, name: ClassName, batches: Int32Array[]): Task<Int32Array[]> {
    const { dictionary } = this.program;
    const hypothesis: Hypothesis = { kind: "member", class: name };
    if (batches.length === 0) return batches;
    if (!(yield* this.proofs().refutes(dictionary.term(culprit), hypothesis, this.deadline))) return batches;
    const kept: TermId[] = [];
    for (const individual of batches.flatMap((batch) => [...batch])) {
      const isRuledOut = yield* this.proofs().refutesAsBefore(dictionary.term(individual), hypothesis, this.deadline);
      if (!isRuledOut) kept.push(individual);
      yield;
    }
    return [Int32Array.from(kept)];
  }

  private preferenceAmong({ disjuncts, nominals }: Disjunction): Disjunct[] {
    return this.strategy.order<Disjunct>([
      disjuncts.filter(isHidden).map((name) => ({ name })),
      disjuncts.filter((name) => !isHidden(name)).map((name) => ({ name })),
      nominals.map((individual) => ({ nominal: this.program.dictionary.intern(individual) })),
    ]);
  }

  private limitsFor(disjunct: Disjunct): Counting[] {
    return this.reader.limits.filter(({ sub }) => "name" in disjunct && sub === disjunct.name);
  }

  /** The individuals that meet a disjunction's conditions and none of its disjuncts. */
  private openCases(store: FactStore, { conjuncts, disjuncts, nominals }: Disjunction): Run {
    const [first = OWL.Thing, ...others] = conjuncts;
    const applying = others.reduce(
      (rows, name) => this.reader.members(store, name).present(rows),
      this.reader.members(store, first).rows(),
    );
    const listed = getOrCreate(
      this.enumerations,
      nominals,
      () => new Set(nominals.map((name) => this.program.dictionary.intern(name))),
    );
    const isListed = (individual: TermId) =>
      listed.size > 0 && store.equalities.members(individual).some((name) => listed.has(name));
    return disjuncts
      .reduce((rows, name) => this.reader.members(store, name).missing(rows), applying)
      .filter((cells, at) => !isListed(cells[at]));
  }

  /** Leaves out the individuals for which the disjunct plainly clashes. */
  private unobjectionable(store: FactStore, individuals: Run, disjunct: Disjunct): Run {
    if ("nominal" in disjunct) return individuals;
    const limits = this.strategy.merges ? [] : this.limitsFor(disjunct);
    const excesses = limits.map((limit) => this.reader.hasAtLeast(store, limit, limit.count + 1));
    const allowed = this.reader.members(store, complementName(disjunct.name)).missing(individuals);
    return allowed.filter((cells, at) => !excesses.some((exceeds) => exceeds(cells[at])));
  }

  private factsOf(individuals: Iterable<TermId>, disjunct: Disjunct, additions: Additions = new Map()): Additions {
    for (const individual of individuals) {
      if ("nominal" in disjunct) add(additions, EQUALITY, individual, disjunct.nominal);
      else add(additions, this.reader.classPredicate(disjunct.name), individual);
    }
    return additions;
  }

  /** Adds the equalities that bring every individual within its limits, if the strategy allows them. */
  private withMerges(additions: Additions, store: FactStore, hasChanged?: (key: Predicate) => boolean): Additions {
    for (const [first, ...others] of this.strategy.merges ? this.reader.excesses(store, hasChanged) : []) {
      for (const other of others) add(additions, EQUALITY, first, other);
    }
    return additions;
  }
}
