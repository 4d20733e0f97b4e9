/**
 * Classification with a tableau, after Glimm, Horrocks, Motik, Shearer and Stoilos, "A Novel Approach to Ontology
 * Classification". Each class has known subsumers and possible ones, and only their difference is tested.
 */
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Model } from "../tableau/model.js";
import type { Assumption, Tableau } from "../tableau/tableau.js";

const PROBE = "!probe";

/** The share of the time left that a test gets in the first round, so that one hard class does not starve the rest. */
const FIRST_ROUND_SHARE = 0.2;
/** The pairs of a class and a known or possible subsumer that the search may add. */
const MAX_PAIRS = 10_000_000;
/** In a larger label, only the class that was tested gets its possible subsumers from it. */
const MAX_SHARED_LABEL = 1000;

export class SubsumptionSearch {
  /** Why some classes are not settled, or why the models that settled them prove nothing. */
  readonly doubts = new Set<string>();
  /** The subsumers that are neither known nor refuted. A class has no entry until some model shows a member of it. */
  private readonly possible = new Map<Iri, Set<Iri>>();
  private readonly classes: ReadonlySet<string>;
  private pairs = 0;

  /** `known` must be sound, and the search adds to it. */
  constructor(
    private readonly tableau: Tableau,
    classes: readonly Iri[],
    private readonly known: Map<Iri, Set<Iri>>,
  ) {
    this.classes = new Set([OWL.Thing, ...classes]);
  }

  /** Gives the classes that it could not settle. */
  *run(open: readonly Iri[], deadline: number): Task<Iri[]> {
    // The model of a class also bounds the subsumers of all classes above it, so the lowest go first.
    let left = open.toSorted((a, b) => this.knownAbove(b).size - this.knownAbove(a).size);
    const mustStop = () => performance.now() > deadline || this.pairs > MAX_PAIRS;
    for (const share of [FIRST_ROUND_SHARE, 1]) {
      const limit = () => performance.now() + (deadline - performance.now()) * share;
      for (const name of left) {
        if (mustStop()) break;
        if (!this.isSettled(name)) yield* this.test(name, undefined, limit());
      }
      for (const name of left.toReversed()) {
        if (mustStop()) break;
        yield* this.testPossibleSubsumers(name, limit);
      }
      left = left.filter((name) => !this.isSettled(name));
    }
    return left;
  }

  private *testPossibleSubsumers(name: Iri, limit: () => number): Task<void> {
    const [possible, known] = [this.possible.get(name) ?? new Set<Iri>(), this.knownAbove(name)];
    for (const sup of [...known]) this.learn(name, sup);
    // A model that refutes a general class refutes all classes below it.
    for (const sup of [...possible].sort((a, b) => this.knownAbove(a).size - this.knownAbove(b).size)) {
      if (possible.has(sup) && !(yield* this.test(name, sup, limit()))) return;
    }
  }

  /** Tests `sub` ⊑ `sup`, or without `sup` whether `sub` is satisfiable. False if the tableau gave up. */
  private *test(sub: Iri, sup: Iri | undefined, deadline: number): Task<boolean> {
    const assumptions: Assumption[] = [{ kind: "member", class: sub, individual: PROBE }];
    if (sup !== undefined) assumptions.push({ kind: "nonMember", class: sup, individual: PROBE });
    const verdict = yield* this.tableau.test(assumptions, deadline);
    yield;
    if (verdict.kind === "unsatisfiable") {
      this.learn(sub, sup ?? OWL.Nothing);
      return true;
    }
    if (verdict.model === undefined) return false;
    if (verdict.kind === "unknown") this.doubts.add(verdict.reason);
    this.readModel(verdict.model, sup === undefined ? sub : undefined);
    return true;
  }

  /** If being in the class `assumed` is all that was assumed of the probe, what rests on no choice is entailed. */
  private readModel(model: Model, assumed: Iri | undefined): void {
    const label = new Set<Iri>([OWL.Thing]);
    for (const { item, certain } of model.classesOf(PROBE)) {
      if (!this.classes.has(item)) continue;
      label.add(item as Iri);
      if (!certain || assumed === undefined) continue;
      this.addKnown(assumed, [item as Iri]);
    }
    for (const name of label) {
      if (label.size > MAX_SHARED_LABEL && name !== assumed && !this.possible.has(name)) continue;
      const possible = getOrCreate(this.possible, name, () => this.notKnownAbove(name, label));
      for (const sup of possible) {
        if (!label.has(sup)) possible.delete(sup);
      }
    }
  }

  private notKnownAbove(name: Iri, label: ReadonlySet<Iri>): Set<Iri> {
    const known = this.knownAbove(name);
    const others = new Set([...label].filter((sup) => !known.has(sup)));
    this.pairs += others.size;
    return others;
  }

  private learn(sub: Iri, sup: Iri): void {
    this.addKnown(sub, this.knownAbove(sup));
  }

  private addKnown(sub: Iri, sups: Iterable<Iri>): void {
    const [known, possible] = [this.knownAbove(sub), this.possible.get(sub)];
    const before = known.size;
    for (const sup of sups) {
      known.add(sup);
      possible?.delete(sup);
    }
    this.pairs += known.size - before;
  }

  private isSettled(name: Iri): boolean {
    return this.knownAbove(name).has(OWL.Nothing) || this.possible.get(name)?.size === 0;
  }

  private knownAbove(name: Iri): Set<Iri> {
    return getOrCreate(this.known, name, () => new Set([name, OWL.Thing]));
  }
}
