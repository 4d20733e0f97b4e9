import type { ClassName } from "../../../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf, type Role } from "../../../ontology/normal-form/role.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { isHidden } from "../../../rdf/term.js";
import { OWL } from "../../../rdf/vocabulary.js";
import type { AxiomIndex } from "../../../rewriter/reuse/axiom-index.js";
import { complementName } from "../../../rewriter/shift-disjunctions.js";
import { TermKind } from "../../../store/dictionary.js";
import { neighbours, type Relation } from "../../../store/relation.js";
import { RowBuffer, takeAll } from "../../../store/row-buffer.js";
import type { Run } from "../../../store/run.js";
import { append, getOrCreate, range, slices } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import type { Facts, FactStore } from "../../datalog/fact-store.js";
import { Fixpoint } from "../../datalog/fixpoint.js";
import { EQUALITY, type Predicate, predicate } from "../../datalog/predicate.js";
import type { Program } from "../../datalog/program.js";
import type { Hypothesis, LocalProofs } from "./local-proofs.js";
import { RecordingStore } from "./recording-store.js";
import { type Counting, type Disjunction, disjunctionsOf, limitsOf, type Strategy } from "./strategies.js";

type Additions = Map<Predicate, RowBuffer>;

/** A class to join, or an individual to be. */
type Disjunct = { readonly name: ClassName } | { readonly nominal: TermId };

/** Witnesses of witnesses are shared, in so many layers that they form no loop and no pair of opposite edges. */
const SHARED_LAYERS = 3;
const MAX_SUCCESSORS = 1000;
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
  private readonly limits: readonly Counting[];
  private readonly layers = new Map<TermId, number>();
  private readonly classPredicates = new Map<ClassName, Predicate>();
  private readonly rolePredicates = new Map<Role, Predicate>();
  private readonly enumerations = new Map<Disjunction["nominals"], ReadonlySet<TermId>>();
  /** The positions of the existentials, by the class that has them. */
  private readonly existentials = new Map<Predicate, number[]>();
  private witnesses = 0;
  private failures = 0;

  /** `program` is the ontology's datalog part. */
  constructor(
    private readonly index: AxiomIndex,
    private readonly program: Program,
    private readonly strategy: Strategy,
    private readonly proofs: () => LocalProofs,
    private readonly deadline: number,
  ) {
    this.disjunctions = disjunctionsOf(index);
    this.limits = limitsOf(index);
    for (const [position, { sub }] of index.all("atLeast").entries()) {
      append(this.existentials, this.classPredicate(sub), position);
    }
  }

  /** A model that extends `start`, which must be closed under the program. */
  *build(start: FactStore): Task<FactStore | undefined> {
    let store = start;
    for (;;) {
      const next = yield* this.round(store);
      if (next === undefined) return undefined;
      if (next === store) return this.excesses(store).length > 0 ? undefined : store;
      store = next;
    }
  }

  /** Sees to each existential and disjunction once. Gives `start` itself if they all hold. */
  private *round(start: FactStore): Task<FactStore | undefined> {
    let store = yield* this.settle(start, this.withMerges(this.witnessesFor(start), start));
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
      additions = this.withMerges(this.witnessesFor(store, added), store, (key) => changed.has(key));
    }
    return this.excesses(store, (key) => start.get(key) !== store.get(key)).length > 0 ? undefined : store;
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
    return this.limits.filter(({ sub }) => "name" in disjunct && sub === disjunct.name);
  }

  /** The individuals that meet a disjunction's conditions and none of its disjuncts. */
  private openCases(store: FactStore, { conjuncts, disjuncts, nominals }: Disjunction): Run {
    const [first = OWL.Thing, ...others] = conjuncts;
    const applying = others.reduce(
      (rows, name) => this.members(store, name).present(rows),
      this.members(store, first).rows(),
    );
    const listed = getOrCreate(
      this.enumerations,
      nominals,
      () => new Set(nominals.map((name) => this.program.dictionary.intern(name))),
    );
    const isListed = (individual: TermId) =>
      listed.size > 0 && store.equalities.members(individual).some((name) => listed.has(name));
    return disjuncts
      .reduce((rows, name) => this.members(store, name).missing(rows), applying)
      .filter((cells, at) => !isListed(cells[at]));
  }

  /** Leaves out the individuals for which the disjunct plainly clashes. */
  private unobjectionable(store: FactStore, individuals: Run, disjunct: Disjunct): Run {
    if ("nominal" in disjunct) return individuals;
    const limits = this.strategy.merges ? [] : this.limitsFor(disjunct);
    const excesses = limits.map((limit) => this.hasAtLeast(store, limit, limit.count + 1));
    const allowed = this.members(store, complementName(disjunct.name)).missing(individuals);
    return allowed.filter((cells, at) => !excesses.some((exceeds) => exceeds(cells[at])));
  }

  private factsOf(individuals: Iterable<TermId>, disjunct: Disjunct, additions: Additions = new Map()): Additions {
    for (const individual of individuals) {
      if ("nominal" in disjunct) add(additions, EQUALITY, individual, disjunct.nominal);
      else add(additions, this.classPredicate(disjunct.name), individual);
    }
    return additions;
  }

  /** Witnesses for the existentials that do not hold; with `news`, only for the new members of their classes. */
  private witnessesFor(store: FactStore, news?: Facts): Additions {
    const additions: Additions = new Map();
    const all = this.index.all("atLeast");
    const positions = [...(news ?? this.existentials).keys()].flatMap((key) => this.existentials.get(key) ?? []);
    for (const existential of positions.sort((a, b) => a - b).map((position) => all[position])) {
      const parents =
        news === undefined
          ? this.members(store, existential.sub).rows()
          : news.get(this.classPredicate(existential.sub));
      if (parents === undefined || parents.size === 0) continue;
      const holds = this.hasAtLeast(store, existential, existential.count);
      for (const parent of parents.cells) {
        if (!holds(parent)) this.addWitnesses(parent, existential, additions);
      }
    }
    return additions;
  }

  private addWitnesses(parent: TermId, { count, role, filler }: Counting, additions: Additions): void {
    const { dictionary } = this.program;
    // Too many successors count as a clash.
    if (count > MAX_SUCCESSORS) return add(additions, this.classPredicate(OWL.Nothing), parent);
    const isNamed = dictionary.kind(parent) !== TermKind.hidden;
    const layer = ((this.layers.get(parent) ?? 0) + 1) % SHARED_LAYERS;
    const witnesses = range(count).map((copy) => {
      const witness = dictionary.intern(
        isNamed ? `!own${this.witnesses++}` : `!shared ${layer} ${copy} ${role} ${filler}`,
      );
      if (!isNamed) this.layers.set(witness, layer);
      return witness;
    });

    for (const [position, witness] of witnesses.entries()) {
      const [subject, object] = isInverse(role) ? [witness, parent] : [parent, witness];
      add(additions, this.rolePredicate(role), subject, object);
      for (const name of [OWL.Thing, filler]) add(additions, this.classPredicate(name), witness);
      for (const other of witnesses.slice(0, position)) {
        add(additions, this.rolePredicate(OWL.differentFrom), witness, other);
      }
    }
  }

  /** Adds the equalities that bring every individual within its limits, if the strategy allows them. */
  private withMerges(additions: Additions, store: FactStore, hasChanged?: (key: Predicate) => boolean): Additions {
    for (const [first, ...others] of this.strategy.merges ? this.excesses(store, hasChanged) : []) {
      for (const other of others) add(additions, EQUALITY, first, other);
    }
    return additions;
  }

  /**
   * For each individual over a limit, the successors that would have to be one. Only the limits with a relation that
   * has changed are looked at.
   */
  private excesses(store: FactStore, hasChanged: (key: Predicate) => boolean = () => true): TermId[][] {
    return this.limits.flatMap((limit) => {
      const { sub, role, filler, count } = limit;
      const predicates = [this.classPredicate(sub), this.rolePredicate(role), this.classPredicate(filler)];
      if (!predicates.some(hasChanged)) return [];
      const exceeds = this.hasAtLeast(store, limit, count + 1);
      const counted = this.countedBy(store, limit);
      const individuals = this.members(store, sub).rows().cells.filter(exceeds);
      return Array.from(individuals, (individual) => counted(individual).slice(count - 1));
    });
  }

  /** The successors that a restriction counts. In a model, different representatives are different individuals. */
  private countedBy(store: FactStore, { role, filler }: Counting): (individual: TermId) => TermId[] {
    const successors = neighbours(store.get(this.rolePredicate(role)), isInverse(role) ? 1 : 0);
    const members = this.members(store, filler);
    const row = new Int32Array(1);
    const counts = (successor: TermId) => filler === OWL.Thing || members.has(row.fill(successor));
    return (individual) => successors(individual).filter(counts);
  }

  /** Whether `countedBy` would give so many. It stops there, and lists none. */
  private hasAtLeast(store: FactStore, { role, filler }: Counting, count: number): (individual: TermId) => boolean {
    const column = isInverse(role) ? 1 : 0;
    const edges = store.get(this.rolePredicate(role)).cursor(1 << column);
    const members = this.members(store, filler);
    const isUnqualified = filler === OWL.Thing;
    const edge = new Int32Array(2);
    return (individual) => {
      let found = 0;
      edge[column] = individual;
      edges.seek(edge);
      while (found < count && edges.next(edge)) {
        if (isUnqualified || members.has(edge, 1 - column)) found++;
      }
      return found === count;
    };
  }

  private members(store: FactStore, name: ClassName): Relation {
    return store.get(this.classPredicate(name));
  }

  private classPredicate(name: ClassName): Predicate {
    return getOrCreate(this.classPredicates, name, () => predicate(this.program.dictionary.intern(name), 1));
  }

  private rolePredicate(role: Role): Predicate {
    return getOrCreate(this.rolePredicates, role, () => predicate(this.program.dictionary.intern(propertyOf(role)), 2));
  }
}

function add(additions: Additions, key: Predicate, first: TermId, second?: TermId): void {
  getOrCreate(additions, key, () => new RowBuffer(second === undefined ? 1 : 2)).add(first, second);
}
