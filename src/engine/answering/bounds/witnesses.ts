import type { AxiomIndex } from "../../../ontology/normal-form/axiom-index.js";
import { isInverse } from "../../../ontology/normal-form/role.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { OWL } from "../../../rdf/vocabulary.js";
import { type Dictionary, TermKind } from "../../../store/dictionary.js";
import { append, range } from "../../../support/collections.js";
import type { Facts, FactStore } from "../../datalog/fact-store.js";
import type { Predicate } from "../../datalog/predicate.js";
import { add, type Additions } from "./additions.js";
import type { ModelReader } from "./model-reader.js";
import type { Counting } from "./strategies.js";

/** Witnesses of witnesses are shared, in so many layers that they form no loop and no pair of opposite edges. */
const SHARED_LAYERS = 3;
const MAX_SUCCESSORS = 1000;

/** Invents the successors that the existentials of one model ask for. */
export class Witnesses {
  private readonly layers = new Map<TermId, number>();
  /** The positions of the existentials, by the class that has them. */
  private readonly existentials = new Map<Predicate, number[]>();
  private ownWitnesses = 0;

  constructor(
    private readonly index: AxiomIndex,
    private readonly dictionary: Dictionary,
    private readonly reader: ModelReader,
  ) {
    for (const [position, { sub }] of index.all("atLeast").entries()) {
      append(this.existentials, this.reader.classPredicate(sub), position);
    }
  }

  /** Witnesses for the existentials that do not hold; with `news`, only for the new members of their classes. */
  neededIn(store: FactStore, news?: Facts): Additions {
    const additions: Additions = new Map();
    const all = this.index.all("atLeast");
    const positions = [...(news ?? this.existentials).keys()].flatMap((key) => this.existentials.get(key) ?? []);
    for (const existential of positions.sort((a, b) => a - b).map((position) => all[position])) {
      const parents =
        news === undefined
          ? this.reader.members(store, existential.sub).rows()
          : news.get(this.reader.classPredicate(existential.sub));
      if (parents === undefined || parents.size === 0) continue;
      const holds = this.reader.hasAtLeast(store, existential, existential.count);
      for (const parent of parents.cells) {
        if (!holds(parent)) this.addWitnesses(parent, existential, additions);
      }
    }
    return additions;
  }

  private addWitnesses(parent: TermId, { count, role, filler }: Counting, additions: Additions): void {
    const { dictionary } = this;
    // Too many successors count as a clash.
    if (count > MAX_SUCCESSORS) return add(additions, this.reader.classPredicate(OWL.Nothing), parent);
    const isNamed = dictionary.kind(parent) !== TermKind.hidden;
    const layer = ((this.layers.get(parent) ?? 0) + 1) % SHARED_LAYERS;
    const witnesses = range(count).map((copy) => {
      const witness = dictionary.intern(
        isNamed ? `!own${this.ownWitnesses++}` : `!shared ${layer} ${copy} ${role} ${filler}`,
      );
      if (!isNamed) this.layers.set(witness, layer);
      return witness;
    });

    for (const [position, witness] of witnesses.entries()) {
      const [subject, object] = isInverse(role) ? [witness, parent] : [parent, witness];
      add(additions, this.reader.rolePredicate(role), subject, object);
      for (const name of [OWL.Thing, filler]) add(additions, this.reader.classPredicate(name), witness);
      for (const other of witnesses.slice(0, position)) {
        add(additions, this.reader.rolePredicate(OWL.differentFrom), witness, other);
      }
    }
  }
}
