import { randomUUID } from "node:crypto";
import { Dataset } from "../../store/dataset.js";
import type { OutsideStore, StoreReader, StoreRun, TripleCount } from "../../store/outside/outside-store.js";
import type { Operand } from "../../store/outside/selection.js";
import { Terms } from "../../store/terms.js";
import { Pacer } from "../../support/task.js";
import { Timings } from "../../support/timings.js";
import { DEFAULT_BUDGET_SECONDS } from "../answering/budget.js";
import { compileOntology } from "../answering/compiled-ontology.js";
import { type Gap, Gaps } from "../answering/completeness.js";
import type { Reasoning } from "../answering/maintenance.js";
import { Census } from "./census.js";
import { type Closed, closeStore } from "./close-store.js";
import { fetchSchema } from "./fetch-schema.js";
import type { OutsideKnowledge } from "./outside-knowledge.js";
import { ValuesNotKept } from "./respelling.js";
import { parseNote, printNote, type RunNote, usualReasoning } from "./run-note.js";

export interface StoreReasoningOptions {
  /** By default that of the store's last load, or else `auto`. */
  readonly reasoning?: Reasoning;
  /** In seconds. */
  readonly budget?: number;
  readonly timings?: Timings;
  readonly signal?: AbortSignal;
  /** Adds triples first. Of `terms`, only the prefixes are kept. */
  readonly load?: (run: StoreRun, terms: Terms) => Promise<void>;
  /** Set if a run brings triples along, so that one is needed even without reasoning. */
  readonly mustRun?: boolean;
}

type Compiled = Pick<OutsideKnowledge, "terms" | "schema" | "ontology" | "tripleCount">;

const NOTHING_OPEN: Closed = { gaps: [], clashes: [] };

const BEYOND_HORN: Gap = {
  kind: "store",
  reason: "a store holds only the lower bound: the models and the tableau that decide the rest need the data in memory",
  items: [],
};

/** Closes a store under the ontology among its triples, in one run. A run that finds a clash leaves no trace. */
export async function reasonInStore(
  store: OutsideStore,
  options: StoreReasoningOptions = {},
): Promise<OutsideKnowledge> {
  options.signal?.throwIfAborted();
  const text = await store.note();
  const last = parseNote(text);
  const reasoner = new StoreReasoner(store, options, last);
  if (options.load !== undefined || options.mustRun) return reasoner.runAfresh();

  const { takesLoads, isOnlyChangedByRuns } = store.traits;
  // The first load makes the tables, and fills them faster than it would any that exist.
  if (takesLoads && text === undefined) return reasoner.withoutRun(text, []);
  if (takesLoads && last === undefined) return reasoner.runAfresh();
  // Plain queries need no right to write, and leave the inferences to those who want them.
  if (reasoner.reasoning === "none") {
    return reasoner.withoutRun(text, await store.reader(options.signal).counts("asserted"));
  }
  const reused = isOnlyChangedByRuns && last !== undefined ? await reasoner.reuse(last) : undefined;
  return reused ?? reasoner.runAfresh();
}

function gapsOfDisguises({ disguised = new Set() }: StoreRun): Gap[] {
  const gaps = new Gaps();
  const reason =
    "the store cannot be given an invalid IRI, so what Scops adds about one does not join with your triples";
  if (disguised.size > 0) gaps.add("store", reason, disguised);
  return gaps.list();
}

/** Thrown to roll a run back. */
class Inconsistent extends Error {
  constructor(readonly knowledge: OutsideKnowledge) {
    super("the knowledge base is inconsistent");
  }
}

class StoreReasoner {
  readonly reasoning: Reasoning;
  private readonly budgetSeconds: number;
  private readonly timings: Timings;
  private readonly pacer: Pacer;
  private readonly prefixes: RunNote["prefixes"][];

  constructor(
    private readonly store: OutsideStore,
    private readonly options: StoreReasoningOptions,
    private readonly last: RunNote | undefined,
  ) {
    this.reasoning = options.reasoning ?? usualReasoning(last);
    this.budgetSeconds = options.budget ?? DEFAULT_BUDGET_SECONDS;
    this.timings = options.timings ?? new Timings();
    this.pacer = new Pacer(options.signal);
    this.prefixes = last === undefined ? [] : [last.prefixes];
  }

  /** Undefined unless the last run's inferences are those that a new run would make. */
  async reuse(note: RunNote): Promise<OutsideKnowledge | undefined> {
    const { store } = this;
    const mayDoBetter = this.budgetSeconds > note.budgetSeconds && note.gaps.some(({ kind }) => kind === "budget");
    if (note.reasoning !== this.reasoning || mayDoBetter) return undefined;
    const reader = store.reader(this.options.signal);
    const compiled = await this.compile(reader, new Census(await reader.counts("asserted")));
    if (compiled.ontology?.fingerprint() !== note.fingerprint) return undefined;
    const counts = await reader.counts("all");
    // Another process may have made a run while this one read.
    const text = await store.note();
    if (parseNote(text)?.id !== note.id) return undefined;
    return this.knowledgeOf(compiled, counts, { gaps: note.gaps, clashes: [] }, text);
  }

  /** A store that does not keep some values gets another run, without the rules that compare them. */
  async runAfresh(distrusted: readonly Operand[] = []): Promise<OutsideKnowledge> {
    const results: OutsideKnowledge[] = [];
    const work = async (run: StoreRun) => {
      const { knowledge, note } = await this.reasonIn(run, distrusted);
      if (knowledge.clashes.length > 0) throw new Inconsistent(knowledge);
      results.push(knowledge);
      return note;
    };
    try {
      await this.store.run(work, this.options.signal);
      return results[results.length - 1];
    } catch (error) {
      if (error instanceof Inconsistent) return error.knowledge;
      const news = error instanceof ValuesNotKept ? error.properties.filter((name) => !distrusted.includes(name)) : [];
      if (news.length > 0) return this.runAfresh([...distrusted, ...news]);
      throw error;
    }
  }

  /** The asserted triples alone, for a store that is empty or is not to be reasoned over. */
  async withoutRun(note: string | undefined, counts: readonly TripleCount[]): Promise<OutsideKnowledge> {
    const compiled = await this.compile(this.store.reader(this.options.signal), new Census(counts));
    return { ...this.knowledgeOf(compiled, counts, NOTHING_OPEN, note), part: "asserted" };
  }

  private async reasonIn(run: StoreRun, distrusted: readonly Operand[]) {
    const { reasoning, budgetSeconds, timings, pacer } = this;
    const { traits } = this.store;
    await this.load(run);
    const census = new Census(await run.counts("asserted"));
    const compiled = await this.compile(run, census);
    const { terms, schema, ontology } = compiled;
    const respelling = traits.keepsSpellings ? undefined : { distrusted: new Set(distrusted) };
    const closing = ontology && { run, traits, terms, schema, ontology, census, respelling, pacer };
    const { gaps, clashes } = closing ? await timings.time("materialise", () => closeStore(closing)) : NOTHING_OPEN;
    const closed = { gaps: [...gaps, ...gapsOfDisguises(run)], clashes };

    const note = printNote({
      id: randomUUID(),
      reasoning,
      loadedUnder: this.options.load === undefined ? this.last?.loadedUnder : reasoning,
      budgetSeconds,
      fingerprint: ontology?.fingerprint(),
      prefixes: terms.prefixes.bindings(),
      gaps: closed.gaps,
    });
    return { knowledge: this.knowledgeOf(compiled, census.list(), closed, note), note };
  }

  private async load(run: StoreRun): Promise<void> {
    const terms = new Terms();
    await this.options.load?.(run, terms);
    this.prefixes.push(terms.prefixes.bindings());
  }

  private compile(reader: StoreReader, asserted: Census): Promise<Compiled> {
    const { store, reasoning, budgetSeconds } = this;
    const terms = new Terms();
    for (const bindings of this.prefixes) terms.prefixes.add(bindings);
    return this.timings.time("compile", async () => {
      if (reasoning === "none") return { terms, schema: Dataset.EMPTY, tripleCount: asserted.total };
      const schema = await fetchSchema(reader, store.traits, asserted, terms);
      const ontology = await this.pacer.run(compileOntology(terms, schema.union, reasoning, budgetSeconds));
      return { terms, schema, ontology, tripleCount: asserted.total };
    });
  }

  private knowledgeOf(
    compiled: Compiled,
    counts: readonly TripleCount[],
    { gaps, clashes }: Closed,
    note: string | undefined,
  ): OutsideKnowledge {
    const { ontology } = compiled;
    const beyondHorn = ontology?.method === "bounds" ? [BEYOND_HORN] : [];
    return {
      ...compiled,
      store: this.store,
      note,
      part: "all",
      counts,
      gaps: [...(ontology?.gaps ?? []), ...beyondHorn, ...gaps],
      clashes,
    };
  }
}
