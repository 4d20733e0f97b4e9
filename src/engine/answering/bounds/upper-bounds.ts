import { atom, type Rule } from "../../../ontology/rule.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { roleAtom } from "../../../rewriter/rule-set.js";
import type { Terms } from "../../../store/terms.js";
import { lazy } from "../../../support/lazy.js";
import type { Task } from "../../../support/task.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { Fixpoint } from "../../datalog/fixpoint.js";
import { Program } from "../../datalog/program.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import { ModelBuilder } from "./model-builder.js";

/** So many differently chosen models are tried at most. */
export const VARIANTS = 3;

/** Models of a knowledge base, built as they are asked for. Whatever one of them lacks is not entailed. */
export class UpperBounds {
  private readonly models = new Map<number, FactStore | undefined>();

  constructor(
    private readonly terms: Terms,
    private readonly ontology: CompiledOntology,
    private readonly lowerBound: FactStore,
  ) {}

  /** Undefined if no model was found with this variant's choices. */
  *model(variant: number, deadline: number): Task<FactStore | undefined> {
    const { index, isModelledByRules } = this.ontology.rewriting;
    if (!isModelledByRules) return undefined;
    if (this.models.has(variant)) return this.models.get(variant);

    const { builtins } = this.ontology;
    builtins.reset(0);
    const start = yield* this.start();
    const built = start && (yield* new ModelBuilder(index, this.program(), variant, deadline).build(start));
    const { undecided, limits } = builtins.troubles;
    const model = undecided.size + limits.size > 0 ? undefined : built;
    if (model !== undefined || performance.now() <= deadline) this.models.set(variant, model);
    return model;
  }

  /** In a model each hidden individual is just one, so it can have a loop like any other. */
  private readonly loopRules = lazy((): Rule[] =>
    this.ontology.rewriting.index.all("hasSelf").map(({ sub, role, origin }) => ({
      origin,
      body: [atom(sub, "?x")],
      head: [roleAtom(role, "?x", "?x")],
    })),
  );

  private readonly program = lazy(() => {
    const { rewriting, builtins } = this.ontology;
    const rules = [...rewriting.datalogPart, ...this.loopRules()];
    return new Program(rules, this.terms.dictionary, (builtin) => builtins.resolve(builtin));
  });

  /** The lower bound without its witnesses, each of which stands for many individuals. */
  private *start(): Task<FactStore | undefined> {
    const store = this.lowerBound.fork();
    const witnesses = new Set<TermId>(
      this.ontology.rewriting.witnesses.map(({ term }) => this.terms.dictionary.intern(term)),
    );
    for (const [predicate, rows] of witnesses.size > 0 ? store.mentioning(witnesses) : []) {
      store.set(predicate, store.get(predicate).without(rows));
    }
    const fixpoint = new Fixpoint(this.program(), store);
    for (const rule of this.program().rules) {
      if (this.loopRules().includes(rule.source)) fixpoint.reconsider(rule);
    }
    const violations = yield* fixpoint.extend(new Map());
    return violations.length === 0 ? store : undefined;
  }
}
