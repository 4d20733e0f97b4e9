import type { Axiom } from "../../ontology/model.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import type { Signature } from "../../ontology/signature.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Relations } from "../../store/dataset.js";
import type { Terms } from "../../store/terms.js";
import { lazy } from "../../support/lazy.js";
import { deadlineAfter, SharedTask, type Task } from "../../support/task.js";
import { assertionsIn, dataBearsOn } from "../classifier/assertions.js";
import {
  classify,
  type Entities,
  isTold,
  type Problem,
  type Shortfall,
  toldClassification,
} from "../classifier/classify.js";
import type { Taxonomy } from "../classifier/taxonomy.js";
import type { Gap } from "./completeness.js";

/** What patterns over rdfs:subClassOf and the like see: a taxonomy, as far as it is about `names`. */
export interface Hierarchy {
  readonly names: ReadonlySet<Iri>;
  readonly taxonomy: Taxonomy;
  readonly gaps: readonly Gap[];
  /** Work after which asking again gives the entailed hierarchy, in place of the told one. */
  readonly preparation?: Task<unknown>;
}

type Describe = (axioms: readonly Axiom[]) => string[];

interface Attempt {
  readonly task: SharedTask<Hierarchy>;
  readonly deadline: number;
}

/** One hierarchy of an ontology. It is computed on first use, and again for other data only if that can bear on it. */
export class HierarchyCache {
  private readonly attempts = new WeakMap<object, Attempt>();

  constructor(
    private readonly entities: Entities,
    private readonly normalForm: readonly NormalAxiom[],
    private readonly signature: Signature,
    private readonly terms: Terms,
    private readonly budgetSeconds: number,
    private readonly describe: Describe,
  ) {}

  for(asserted: Relations): Hierarchy {
    if (this.isTold()) return this.told();
    const { task } = this.attemptFor(asserted);
    if (task.result !== undefined) return task.result;
    const gap: Gap = {
      kind: "pattern",
      reason: `the hierarchy of ${this.entities} has only told subsumptions`,
      items: [],
    };
    return { ...this.told(), gaps: [gap], preparation: task.run() };
  }

  private readonly isTold = lazy(() => isTold(this.normalForm, this.entities));
  private readonly dependsOnData = lazy(() => dataBearsOn(this.normalForm));

  private readonly told = lazy((): Hierarchy => {
    const { taxonomy } = toldClassification(this.problemFor(new Map()), this.entities);
    return { names: this.names(), taxonomy, gaps: [] };
  });

  private readonly names = lazy(() => {
    const { classes, objectProperties, dataProperties, annotationProperties } = this.signature;
    return this.entities === "classes"
      ? new Set([...classes, OWL.Thing, OWL.Nothing])
      : new Set([...objectProperties, ...dataProperties, ...annotationProperties]);
  });

  private attemptFor(asserted: Relations): Attempt {
    const key = this.dependsOnData() ? asserted : this;
    const earlier = this.attempts.get(key);
    // An attempt whose time went by after its queries were aborted would only give up.
    const isOfUse = ({ task, deadline }: Attempt) => task.result !== undefined || performance.now() < deadline;
    if (earlier !== undefined && isOfUse(earlier)) return earlier;
    const deadline = deadlineAfter(this.budgetSeconds);
    const attempt = { task: new SharedTask(() => this.classify(asserted, deadline)), deadline };
    this.attempts.set(key, attempt);
    return attempt;
  }

  private *classify(asserted: Relations, deadline: number): Task<Hierarchy> {
    const { taxonomy, shortfalls } = yield* classify(this.problemFor(asserted), this.entities, { deadline });
    return { names: this.names(), taxonomy, gaps: gapsOf(shortfalls, this.terms, this.describe) };
  }

  private problemFor(asserted: Relations): Problem {
    const { normalForm, signature, terms } = this;
    return {
      normalForm,
      signature,
      assertions: () => assertionsIn(asserted, terms.dictionary, normalForm, signature).axioms(),
    };
  }
}

export function gapsOf(shortfalls: readonly Shortfall[], { prefixes }: Terms, describe: Describe): Gap[] {
  return shortfalls.map(({ kind, reason, origin = [], names = [] }) => ({
    kind,
    reason,
    items: [...describe(origin), ...names.map((name) => prefixes.abbreviate(name))],
  }));
}
