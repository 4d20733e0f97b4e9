/** Inputs beside a store that is the user's. They stay in memory, and each run carries them in among its inferences. */
import type { Gap } from "../../engine/answering/completeness.js";
import { Census } from "../../engine/outside/census.js";
import type { Source } from "../../rdf/read/inputs.js";
import { isLiteral, type Term } from "../../rdf/term.js";
import { valueKey } from "../../rdf/xsd/value.js";
import { scan } from "../../store/composed-sources.js";
import { Dataset } from "../../store/dataset.js";
import type { OutsideStore, StoreRun, Triple } from "../../store/outside/outside-store.js";
import type { Conjunction } from "../../store/outside/selection.js";
import { Terms } from "../../store/terms.js";
import { ScopsError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import type { Warnings } from "../../support/warnings.js";
import { readQuads, type ReadQuadsOptions } from "../read-quads.js";

const ALSO_STORED: Gap = {
  kind: "store",
  reason: "the store has some of the inputs' triples too, and those count only in the graphs where it has them",
  items: [],
};

export class GivenTriples {
  /** Of a query that keeps the default graph apart, as of the last run. */
  gapsOfOwnGraph: readonly Gap[] = [];

  constructor(
    readonly terms = new Terms(),
    private readonly dataset = Dataset.EMPTY,
  ) {}

  get isEmpty(): boolean {
    return this.dataset.tripleCount === 0;
  }

  async with(sources: readonly Source[], warnings: Warnings, options: ReadQuadsOptions): Promise<GivenTriples> {
    const quads = await readQuads(sources, this.terms, warnings, { ...options, into: this.dataset });
    if (quads.namedGraphs.size > 0) {
      throw new ScopsError("Scops adds no graph to a store of yours, so the inputs beside it cannot have named graphs");
    }
    return new GivenTriples(this.terms, this.dataset.with(quads));
  }

  /** By value, since a store may spell a literal in its own way. */
  has(triple: readonly (Term | undefined)[]): boolean {
    return !this.isEmpty && this.keys().has(keyOf(triple));
  }

  /** The store as reasoning must see it: with these triples among the asserted ones. */
  beside(store: OutsideStore): OutsideStore {
    if (this.isEmpty) return store;
    return {
      description: store.description,
      traits: store.traits,
      note: () => store.note(),
      reader: (signal) => store.reader(signal),
      close: () => store.close(),
      run: (work, signal) =>
        store.run(async (run) => {
          await run.infer(this.triples());
          const added = new Census(await run.advance());
          this.gapsOfOwnGraph = added.total < this.dataset.tripleCount ? [ALSO_STORED] : [];
          return work(takingAllAsAsserted(run));
        }, signal),
    };
  }

  private readonly keys = lazy(() => new Set(this.triples().map(keyOf)));

  triples(): Triple[] {
    const termOf = (id: number) => this.terms.dictionary.term(id);
    return [...this.dataset.union].flatMap(([predicate, relation]) =>
      Array.from(scan(relation, 2), ([subject, object]): Triple => [
        termOf(subject),
        termOf(predicate),
        termOf(object),
      ]),
    );
  }
}

function keyOf([subject, predicate, object]: readonly (Term | undefined)[]): string {
  return [subject, predicate, object !== undefined && isLiteral(object) ? valueKey(object) : object].join(" ");
}

/** Reasoning reads the schema before it infers anything, and any fact that it reads afterwards is entailed. */
function takingAllAsAsserted(run: StoreRun): StoreRun {
  const widened = <Kind extends Conjunction>(conjunction: Kind): Kind => ({
    ...conjunction,
    atoms: conjunction.atoms.map((atom) => (atom.part === "asserted" ? { ...atom, part: "all" } : atom)),
  });
  return {
    disguised: run.disguised,
    select: (selection) => run.select({ ...selection, union: selection.union.map(widened) }),
    counts: () => run.counts("all"),
    groups: (union) => run.groups(union.map(widened)),
    derive: (rules) => run.derive(rules.map(({ head, body }) => ({ head, body: widened(body) }))),
    load: (batch) => run.load(batch),
    infer: (triples) => run.infer(triples),
    advance: () => run.advance(),
  };
}
