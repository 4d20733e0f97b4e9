import { isVariable } from "../../rdf/term.js";
import type { StoreRun, Triple } from "../../store/outside/outside-store.js";
import type { Conjunction, TripleRule, TripleTemplate } from "../../store/outside/selection.js";
import { slices } from "../../support/collections.js";
import { Census } from "./census.js";
import type { Calculator, Computation } from "./computations.js";
import type { Body, StoreRule } from "./store-rule.js";
import { inFull, withDelta } from "./variants.js";

const FACTS_PER_REQUEST = 10_000;

export interface Additions {
  readonly rules: readonly StoreRule[];
  readonly computations?: readonly Computation[];
  /** Rules that the first round runs, and no other. */
  readonly seeds?: readonly TripleRule[];
}

/** Semi-naive evaluation inside a store. Between calls, the store is closed under all the rules given so far. */
export class StoreFixpoint {
  private rules: readonly StoreRule[] = [];
  private computations: readonly Computation[] = [];

  constructor(
    private readonly run: StoreRun,
    /** Of the part `all`. It is kept up to date. */
    readonly census: Census,
    private readonly calculator: Calculator,
  ) {}

  /** The first round matches the additions against all triples. Each later one matches all rules against the delta. */
  async extend({ rules, computations = [], seeds = [] }: Additions): Promise<void> {
    const { run, census } = this;
    const isFact = ({ atoms, head }: StoreRule) => atoms.length === 0 && head.every(isGround);
    const facts = rules.filter(isFact).flatMap(({ head }) => head.filter(isGround));
    const proper = rules.filter((rule) => !isFact(rule));
    this.rules = [...this.rules, ...proper];
    this.computations = [...this.computations, ...computations];

    for (const batch of slices(facts, FACTS_PER_REQUEST)) await run.infer(batch);
    if (seeds.length > 0) await run.derive(seeds);
    await this.apply(proper, computations, (body) => inFull(body, census));
    for (;;) {
      const counts = await run.advance();
      const delta = new Census(counts);
      if (delta.total === 0) return;
      census.add(counts);
      await this.apply(this.rules, this.computations, (body) => withDelta(body, census, delta));
    }
  }

  private async apply(
    rules: readonly StoreRule[],
    computations: readonly Computation[],
    joinsFor: (body: Body) => Conjunction[],
  ): Promise<void> {
    const due = rules.flatMap((rule) => joinsFor(rule).flatMap((body) => rule.head.map((head) => ({ head, body }))));
    if (due.length > 0) await this.run.derive(due);
    await this.calculator.round(computations, joinsFor);
  }
}

function isGround(triple: TripleTemplate): triple is Triple {
  return !triple.some(isVariable);
}
