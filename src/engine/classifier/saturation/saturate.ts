import type { ClassName, NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import { OWL } from "../../../rdf/vocabulary.js";
import type { Task } from "../../../support/task.js";
import type { Context } from "./context.js";
import { Encoding } from "./encoding.js";
import { HornRules } from "./horn-rules.js";
import { ignoredAxioms } from "./ignored.js";
import { OrderedResolution } from "./ordered-resolution.js";
import { SuccessorRules } from "./successor-rules.js";

export interface Saturation {
  /**
   * For owl:Thing and each class asked for, its subsumers: itself, and no other helper class. All are entailed.
   * owl:Nothing is among them if the class is unsatisfiable, and others may then be missing.
   */
  readonly subsumers: ReadonlyMap<ClassName, ReadonlySet<ClassName>>;
  /**
   * What could not be used in full, and may matter. If there is nothing and the saturation is finished, no subsumer is
   * missing, provided that the facts are consistent with the other axioms: that is for the caller to check.
   */
  readonly ignored: readonly NormalAxiom[];
  readonly isFinished: boolean;
}

/** A conclusion takes some 40 bytes. */
const MAX_CONCLUSIONS = 16_000_000;
const ATOMS_PER_STEP = 1024;
const STEPS_BETWEEN_PAUSES = 64;

/** Consequence-based classification, complete for Horn-SRIQ and SRI. `deadline` is a value of `performance.now()`. */
export function* saturate(
  axioms: readonly NormalAxiom[],
  classes: readonly ClassName[],
  deadline: number,
  maxConclusions = MAX_CONCLUSIONS,
): Task<Saturation> {
  const encoding = new Encoding(axioms);
  const saturator = new Saturator(encoding, deadline, maxConclusions);
  const names = [OWL.Thing, ...classes];
  const isFinished = yield* saturator.classify(names);

  const subsumers = new Map<ClassName, ReadonlySet<ClassName>>();
  for (const [position, name] of names.entries()) {
    subsumers.set(name, saturator.subsumersOf(name));
    if (position % STEPS_BETWEEN_PAUSES === 0) yield;
  }
  return { subsumers, ignored: ignoredAxioms(axioms, encoding, saturator.horn), isFinished };
}

/** Runs the rules, the cheapest first. Its tasks give false if they run out of time or memory. */
class Saturator {
  readonly horn: HornRules;
  private readonly successors: SuccessorRules;
  private readonly resolution: OrderedResolution;
  private readonly roots = new Map<ClassName, Context>();
  private steps = 0;

  constructor(
    private readonly encoding: Encoding,
    private readonly deadline: number,
    private readonly maxConclusions: number,
  ) {
    this.horn = new HornRules(encoding.theory);
    this.successors = new SuccessorRules(this.horn);
    this.resolution = new OrderedResolution(this.horn);
  }

  *classify(names: readonly ClassName[]): Task<boolean> {
    for (const name of names) {
      this.roots.set(name, this.horn.contextOf([this.encoding.atomOf(name)]));
      if (!(yield* this.exhaust(() => this.hornStep()))) return false;
    }
    if (!this.horn.hasMetDisjunction) return true;
    if (!(yield* this.exhaust(() => this.step()))) return false;
    for (const root of this.roots.values()) {
      if (!(yield* this.decideCandidates(root))) return false;
    }
    return true;
  }

  subsumersOf(name: ClassName): Set<ClassName> {
    const subsumers = new Set([name, OWL.Thing]);
    for (const atom of this.roots.get(name)?.atoms ?? []) {
      const subsumer = this.encoding.visibleNames.get(atom);
      if (subsumer !== undefined) subsumers.add(subsumer);
    }
    return subsumers;
  }

  /**
   * Ordered resolution is sure to derive H ⊑ A only if A is least in the order, but it derives H ⊓ ¬A ⊑ ⊥ in any order.
   * A subsumer is true in every model, so only the atoms of H's candidate model need that test.
   */
  private *decideCandidates(root: Context): Task<boolean> {
    const { horn, resolution } = this;
    let candidates = [...resolution.modelOf(root).keys()].filter((atom) => this.encoding.visibleNames.has(atom));
    for (let atom = candidates.pop(); atom !== undefined && !root.isUnsatisfiable; atom = candidates.pop()) {
      if (root.atoms.has(atom)) continue;
      const counterexample = horn.contextOf([...root.core, horn.theory.complementOf(atom)]);
      if (!(yield* this.exhaust(() => this.step()))) return false;
      if (counterexample.isUnsatisfiable) {
        horn.derive(root, atom);
        if (!(yield* this.exhaust(() => this.step()))) return false;
      } else {
        const model = resolution.modelOf(counterexample);
        candidates = candidates.filter((other) => counterexample.atoms.has(other) || model.has(other));
      }
    }
    return true;
  }

  private *exhaust(step: () => boolean): Task<boolean> {
    while (step()) {
      if (this.horn.size + this.horn.labels.size + this.resolution.size > this.maxConclusions) return false;
      if (this.steps++ % STEPS_BETWEEN_PAUSES !== 0) continue;
      if (performance.now() > this.deadline) return false;
      yield;
    }
    return true;
  }

  private step(): boolean {
    return this.hornStep() || this.resolution.step();
  }

  private hornStep(): boolean {
    if (this.horn.step(ATOMS_PER_STEP)) return true;
    const context = this.horn.unexpanded.take();
    if (context !== undefined) this.successors.expand(context);
    return context !== undefined;
  }
}
