import type { OfKind } from "../../../ontology/model.js";
import type { ClassName, NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf, type Role } from "../../../ontology/normal-form/role.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { isHidden } from "../../../rdf/term.js";
import { OWL } from "../../../rdf/vocabulary.js";
import type { AxiomIndex } from "../../../rewriter/reuse/axiom-index.js";
import { complementName } from "../../../rewriter/shift-disjunctions.js";
import { changesBetween } from "../../../store/dataset.js";
import { TermKind } from "../../../store/dictionary.js";
import { neighbours, type Relation } from "../../../store/relation.js";
import { RowBuffer, takeAll } from "../../../store/row-buffer.js";
import type { Run } from "../../../store/run.js";
import { getOrCreate, range } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { Fixpoint } from "../../datalog/fixpoint.js";
import { EQUALITY, type Predicate, predicate } from "../../datalog/predicate.js";
import type { Program } from "../../datalog/program.js";

type Disjunction = OfKind<NormalAxiom, "subsumption">;
type Counting = OfKind<NormalAxiom, "atLeast" | "atMost">;
type Additions = Map<Predicate, RowBuffer>;

/** A class to join, or an individual to be. */
type Disjunct = { readonly name: ClassName } | { readonly nominal: TermId };

/** Witnesses of witnesses are shared, in so many layers that they form no loop and no pair of opposite edges. */
const SHARED_LAYERS = 3;
const MAX_SUCCESSORS = 1000;
/** The choices that may clash, beyond which the tableau is the better tool. */
const MAX_FAILURES = 2000;

/**
 * Builds one model with the datalog engine. Existentials that do not hold get witnesses, and disjunctions are settled
 * for many individuals at once; a choice that clashes is halved until the culprits are found. An earlier choice is never
 * revised, so it may find no model where there is one.
 */
export class ModelBuilder {
  private readonly disjunctions: readonly Disjunction[];
  private readonly limits: readonly Counting[];
  private readonly layers = new Map<TermId, number>();
  private witnesses = 0;
  private failures = 0;

  /** `program` is the ontology's datalog part. Models that differ in `variant` prefer different disjuncts. */
  constructor(
    private readonly index: AxiomIndex,
    private readonly program: Program,
    private readonly variant: number,
    private readonly deadline: number,
  ) {
    this.disjunctions = index.all("subsumption").filter((axiom) => axiom.disjuncts.length + axiom.nominals.length > 1);
    this.limits = index.all("atMost").filter(({ count }) => count > 1);
  }

  /** A model that extends `start`, which must be closed under the program. */
  *build(start: FactStore): Task<FactStore | undefined> {
    let store: FactStore | undefined = start;
    for (let before: FactStore | undefined; store !== undefined && store !== before;) {
      before = store;
      store = yield* this.settle(store, this.witnessesFor(store));
      for (const disjunction of this.disjunctions) {
        if (store !== undefined) store = yield* this.choose(store, disjunction);
      }
    }
    return store && this.exceedsLimit(store) ? undefined : store;
  }

  /** The store with the additions, their consequences and the witnesses that these need. Undefined on a clash. */
  private *settle(start: FactStore, first: Additions): Task<FactStore | undefined> {
    let store = start;
    for (let additions = first; additions.size > 0;) {
      if (performance.now() > this.deadline) return undefined;
      const extended = store.fork();
      const violations = yield* new Fixpoint(this.program, extended).extend(takeAll(additions));
      if (violations.length > 0) return undefined;
      additions = this.witnessesFor(extended, changesBetween(store.relations, extended.relations).added);
      store = extended;
    }
    return store !== start && this.exceedsLimit(store, start) ? undefined : store;
  }

  private *choose(start: FactStore, disjunction: Disjunction): Task<FactStore | undefined> {
    let store = start;
    for (const disjunct of this.preferenceAmong(disjunction)) {
      const open = this.openCases(store, disjunction);
      if (open.size === 0) return store;
      const batches = [[...this.unobjectionable(store, open, disjunct).cells]];
      for (let batch = batches.pop(); batch !== undefined && batch.length > 0; batch = batches.pop()) {
        const chosen = yield* this.settle(store, this.factsOf(batch, disjunct));
        if (chosen !== undefined) store = chosen;
        else if (++this.failures > MAX_FAILURES) return undefined;
        else if (batch.length > 1) batches.push(batch.slice(batch.length >> 1), batch.slice(0, batch.length >> 1));
      }
    }
    // Individuals that came up meanwhile get their turn in the next round.
    const stuck = this.openCases(store, disjunction).size > 0 && store === start;
    return stuck ? undefined : store;
  }

  /** Helper classes first: they add least to what a query can see. */
  private preferenceAmong({ disjuncts, nominals }: Disjunction): Disjunct[] {
    const groups: Disjunct[][] = [
      disjuncts.filter(isHidden).map((name) => ({ name })),
      disjuncts.filter((name) => !isHidden(name)).map((name) => ({ name })),
      nominals.map((individual) => ({ nominal: this.program.dictionary.intern(individual) })),
    ];
    const rotated = (items: Disjunct[], by: number) => items.map((_, at) => items[(at + by) % items.length]);
    // Variants 0 and 1 rotate within each kind, and later ones across kinds.
    return this.variant < 2
      ? groups.flatMap((group) => rotated(group, this.variant))
      : rotated(groups.flat(), this.variant - 1);
  }

  /** The individuals that meet a disjunction's conditions and none of its disjuncts. */
  private openCases(store: FactStore, { conjuncts, disjuncts, nominals }: Disjunction): Run {
    const [first = OWL.Thing, ...others] = conjuncts;
    const applying = others.reduce(
      (rows, name) => this.members(store, name).present(rows),
      this.members(store, first).rows(),
    );
    const representatives = new Set(
      nominals.map((name) => store.equalities.representative(this.program.dictionary.intern(name))),
    );
    return disjuncts
      .reduce((rows, name) => this.members(store, name).missing(rows), applying)
      .filter((cells, at) => !representatives.has(cells[at]));
  }

  /** Leaves out the individuals for which the disjunct plainly clashes. */
  private unobjectionable(store: FactStore, individuals: Run, disjunct: Disjunct): Run {
    if ("nominal" in disjunct) return individuals;
    const limits = this.limits.filter(({ sub }) => sub === disjunct.name);
    const counters = limits.map((limit) => ({ limit, count: this.counter(store, limit) }));
    const allowed = this.members(store, complementName(disjunct.name)).missing(individuals);
    return allowed.filter((cells, at) => counters.every(({ limit, count }) => count(cells[at]) <= limit.count));
  }

  private factsOf(individuals: readonly TermId[], disjunct: Disjunct): Additions {
    const additions: Additions = new Map();
    for (const individual of individuals) {
      if ("nominal" in disjunct) add(additions, EQUALITY, individual, disjunct.nominal);
      else add(additions, this.classPredicate(disjunct.name), individual);
    }
    return additions;
  }

  /** Witnesses for the existentials that do not hold; with `news`, only for the new members of their classes. */
  private witnessesFor(store: FactStore, news?: ReadonlyMap<Predicate, Run>): Additions {
    const additions: Additions = new Map();
    for (const existential of this.index.all("atLeast")) {
      const parents =
        news === undefined
          ? this.members(store, existential.sub).rows()
          : news.get(this.classPredicate(existential.sub));
      if (parents === undefined || parents.size === 0) continue;
      const count = this.counter(store, existential);
      for (const parent of parents.cells) {
        if (count(parent) < existential.count) this.addWitnesses(parent, existential, additions);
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
      for (const other of witnesses.slice(0, position))
        add(additions, this.rolePredicate(OWL.differentFrom), witness, other);
    }
  }

  /** With `before`, only the limits whose relations have changed since are looked at. */
  private exceedsLimit(store: FactStore, before?: FactStore): boolean {
    return this.limits.some((limit) => {
      const predicates = [
        this.classPredicate(limit.sub),
        this.rolePredicate(limit.role),
        this.classPredicate(limit.filler),
      ];
      if (before !== undefined && predicates.every((key) => before.get(key) === store.get(key))) return false;
      const count = this.counter(store, limit);
      return this.members(store, limit.sub)
        .rows()
        .cells.some((individual) => count(individual) > limit.count);
    });
  }

  /** In a model, different representatives are different individuals. */
  private counter(store: FactStore, { role, filler }: Counting): (individual: TermId) => number {
    const successors = neighbours(store.get(this.rolePredicate(role)), isInverse(role) ? 1 : 0);
    const members = this.members(store, filler);
    const row = new Int32Array(1);
    const counts = (successor: TermId) => filler === OWL.Thing || members.has(row.fill(successor));
    return (individual) => successors(individual).filter(counts).length;
  }

  private members(store: FactStore, name: ClassName): Relation {
    return store.get(this.classPredicate(name));
  }

  private readonly predicates = new Map<string, Predicate>();

  private classPredicate(name: ClassName): Predicate {
    return getOrCreate(this.predicates, name, () => predicate(this.program.dictionary.intern(name), 1));
  }

  private rolePredicate(role: Role): Predicate {
    const name = propertyOf(role);
    return getOrCreate(this.predicates, `role ${name}`, () => predicate(this.program.dictionary.intern(name), 2));
  }
}

function add(additions: Additions, key: Predicate, first: TermId, second?: TermId): void {
  getOrCreate(additions, key, () => new RowBuffer(second === undefined ? 1 : 2)).add(first, second);
}
