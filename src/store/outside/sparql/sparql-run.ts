/** One run, in scratch graphs that take the place of the last run's at its end. */
import { randomUUID } from "node:crypto";
import { type Iri, isIri, isHidden, isLiteral, isVariable, type RdfTerm } from "../../../rdf/term.js";
import { slices } from "../../../support/collections.js";
import type { Group, QuadBatch, Row, StoreRun, Triple, TripleCount } from "../outside-store.js";
import type { Projection, Selection, TripleRule } from "../selection.js";
import {
  HELPER_GRAPH,
  INFERRED_GRAPH,
  inNamespace,
  isIn,
  NOTE,
  SCRATCH_NAMESPACE,
  TERM_NAMESPACE,
} from "./own-names.js";
import { holdsOutright, type View } from "./pattern-writer.js";
import { ruleUpdate } from "./rule-update.js";
import type { Session } from "./session.js";
import { countTriples, SparqlReader } from "./sparql-reader.js";
import { namedGraphs, type UserGraphs } from "./user-graphs.js";

export interface RunSetting {
  /** How the names of its scratch graphs start. */
  readonly scratch: string;
  readonly findUserGraphs: (named?: readonly RdfTerm[]) => Promise<UserGraphs>;
  readonly load?: (batch: QuadBatch) => void;
}

const SCRATCH_GRAPHS = ["lock", "inferred", "helper", "given", "odd", "even"] as const;
const ANY: TripleRule["head"] = ["?s", "?p", "?o"];
const PROBE = `${NOTE} ${NOTE} "probe"`;

export class SparqlRun implements StoreRun {
  readonly disguised = new Set<Iri>();
  private readonly graphs: Readonly<Record<(typeof SCRATCH_GRAPHS)[number], Iri>>;
  private readonly lock = `${NOTE} ${NOTE} "${randomUUID()}"`;
  private readonly reader: SparqlReader;
  private userGraphs: UserGraphs | undefined;
  /** Two graphs take turns: one has the last round's triples, and the other collects this round's. */
  private delta: Iri;
  private fresh: Iri;
  private rules: TripleRule[] = [];
  private hasGiven = false;
  private size = 0;
  /** The most triples that one operation has been seen to write. */
  private provenWrite = 1;

  constructor(
    private readonly session: Session,
    private readonly setting: RunSetting,
  ) {
    const [lock, inferred, helper, given, odd, even] = SCRATCH_GRAPHS.map((name): Iri => `<${setting.scratch}${name}>`);
    this.graphs = { lock, inferred, helper, given, odd, even };
    [this.delta, this.fresh] = [even, odd];
    this.reader = new SparqlReader(session, () => this.view());
  }

  /** Drops what any other run has left. If that one is still at work, it misses its lock and fails. */
  async begin(): Promise<void> {
    const named = await namedGraphs(this.session);
    const leftovers = named.filter(isIri).filter((graph) => isIn(SCRATCH_NAMESPACE, graph));
    const locks = leftovers.filter((graph) => graph.endsWith(":lock>"));
    const others = leftovers.filter((graph) => !locks.includes(graph));
    await this.session.update([...[...locks, ...others].map(drop), insertData(this.graphs.lock, this.lock)]);
    if (!(await this.holdsLock())) throw this.session.error("it accepts an update, but does not show its triples");
    this.userGraphs = await this.setting.findUserGraphs(named);
  }

  select(selection: Selection): AsyncIterable<readonly Row[]> {
    return this.reader.select(selection);
  }

  counts(part: "asserted" | "all"): Promise<TripleCount[]> {
    return this.reader.counts(part);
  }

  groups(union: readonly Projection[]): Promise<Group[]> {
    return this.reader.groups(union);
  }

  async load(batch: QuadBatch): Promise<void> {
    if (this.setting.load === undefined) throw this.session.error("Scops adds nothing to this store's own triples");
    this.session.signal?.throwIfAborted();
    this.setting.load(batch);
    this.userGraphs = undefined;
    await Promise.resolve();
  }

  async derive(rules: readonly TripleRule[]): Promise<void> {
    const facts = rules.filter(({ body }) => body.atoms.length === 0 && holdsOutright(body)).map(({ head }) => head);
    await this.infer(facts.filter((head): head is Triple => !head.some(isVariable)));
    const proper = rules.filter(({ body }) => body.atoms.length > 0);
    this.noteDisguises(proper.map(({ head }) => head));
    this.rules = this.rules.concat(proper);
    await this.apply(proper, await this.view());
  }

  async infer(triples: readonly Triple[]): Promise<void> {
    const { codec, connection, signal } = this.session;
    const legal = triples.filter(([subject, predicate]) => !isLiteral(subject) && !isLiteral(predicate));
    this.noteDisguises(legal);
    const written = legal.flatMap(([subject, predicate, object]) => {
      // A helper triple must join with its literal however the user's triples spell it.
      const objects = isHidden(predicate) ? codec.spellings(object) : [codec.write(object)];
      return objects.map((spelling) => `${codec.write(subject)} ${codec.write(predicate)} ${spelling}`);
    });
    for (const lines of slices(written, connection.dialect.triplesPerOperation)) {
      this.hasGiven = true;
      await connection.update([insertData(this.graphs.given, lines.join(" .\n"))], signal);
    }
  }

  async advance(): Promise<TripleCount[]> {
    const view = await this.view();
    await this.takeGiven(view);
    const countFresh = () => countTriples(this.session, { ...view, delta: [this.fresh] }, "delta");
    let counts = await countFresh();
    if (!(await this.keepFresh(total(counts)))) {
      await this.finishCappedRound(view);
      counts = await countFresh();
    }
    await this.session.update([drop(this.delta), ...(this.hasGiven ? [drop(this.graphs.given)] : [])]);
    [this.delta, this.fresh] = [this.fresh, this.delta];
    this.size += total(counts);
    this.rules = [];
    this.hasGiven = false;
    return counts;
  }

  /** Replaces the last run's graphs in one request. The note goes first and comes last, in case that is not atomic. */
  async publish(note: string): Promise<void> {
    const { inferred, helper } = this.graphs;
    const helperSize = await this.moveHiddenFacts();
    await this.session.update([insertData(helper, `${NOTE} ${NOTE} "${Buffer.from(note).toString("base64")}"`)]);
    await this.checkLock();
    this.session.signal?.throwIfAborted();

    const session = this.session.withoutSignal();
    const add = (from: Iri, to: Iri) => `ADD SILENT ${from} TO ${to}`;
    const additions = [add(inferred, INFERRED_GRAPH), add(helper, HELPER_GRAPH)];
    await session.connection.update([drop(HELPER_GRAPH), drop(INFERRED_GRAPH), ...additions]);
    const sizes = [await session.size(INFERRED_GRAPH), await session.size(HELPER_GRAPH)];
    if (sizes[0] === this.size - helperSize && sizes[1] === helperSize + 1) return;
    await session.update([drop(HELPER_GRAPH), drop(INFERRED_GRAPH)]);
    throw session.error(`it did not copy all inferences to ${INFERRED_GRAPH}, so that graph was dropped`);
  }

  async dropScratch(): Promise<void> {
    await this.session.connection.update(Object.values(this.graphs).map(drop));
  }

  private noteDisguises(triples: readonly TripleRule["head"][]): void {
    for (const name of triples.flat().filter(isIri)) {
      if (this.session.codec.needsTextTest(name)) this.disguised.add(name);
    }
  }

  private async view(): Promise<View> {
    this.userGraphs ??= await this.setting.findUserGraphs();
    return { user: this.userGraphs, inferred: [this.graphs.inferred], delta: [this.delta] };
  }

  private async apply(rules: readonly TripleRule[], view: View, isRepeat = false): Promise<void> {
    const target = { graph: this.fresh, isRepeat };
    await this.session.update(rules.flatMap((rule) => ruleUpdate(this.session, view, rule, target) ?? []));
  }

  private async takeGiven(view: View, isRepeat = false): Promise<void> {
    if (!this.hasGiven) return;
    const copy: TripleRule = { head: ANY, body: { atoms: [{ triple: ANY, part: "delta" }], tests: [] } };
    await this.apply([copy], { ...view, delta: [this.graphs.given] }, isRepeat);
  }

  /**
   * Copies the round's triples to the inferences, and says whether the round was whole. No rule has written more than
   * `count` triples, so if one operation can write one more, then no cap has cut a rule short.
   */
  private async keepFresh(count: number): Promise<boolean> {
    if (count === 0) return true;
    const { session, fresh } = this;
    const { inferred } = this.graphs;
    if (count < this.provenWrite) {
      await session.update([copyTriples(fresh, inferred)]);
      return true;
    }
    await session.update([insertData(fresh, PROBE), copyTriples(fresh, inferred)]);
    const written = (await session.size(inferred)) - this.size;
    await session.update([fresh, inferred].map((graph) => `DELETE DATA { GRAPH ${graph} { ${PROBE} } }`));
    if (written === count + 1) this.provenWrite = written;
    return written === count + 1;
  }

  /** Applies the round's rules again for what they have not written yet, until there is none. */
  private async finishCappedRound(view: View): Promise<void> {
    const { inferred } = this.graphs;
    const count = await this.untilSteady(this.fresh, async () => {
      await this.apply(this.rules, view, true);
      await this.takeGiven(view, true);
    });
    const copyRest = copyTriples(this.fresh, inferred, notIn(inferred));
    await this.checkSize(await this.untilSteady(inferred, () => this.session.update([copyRest])), this.size + count);
  }

  /** Leaves only triples of visible terms among the inferences, and says how many others there were. */
  private async moveHiddenFacts(): Promise<number> {
    const { session } = this;
    const { inferred, helper } = this.graphs;
    if (this.size === 0) return 0;
    const isOurs = ANY.map((variable) => inNamespace(TERM_NAMESPACE, variable)).join(" || ");
    const moving = `GRAPH ${helper} { ?s ?p ?o }`;
    const remaining = `GRAPH ${inferred} { ?s ?p ?o }`;
    let moved = 0;
    // A step that writes as much as any before it may have met a cap. Another then follows, for what is left.
    for (let step = Infinity; step >= this.provenWrite; moved += step) {
      await session.update([
        copyTriples(inferred, helper, `FILTER(${isOurs})`),
        `DELETE { ${remaining} } WHERE { ${moving} ${moved > 0 ? remaining : ""} }`,
      ]);
      step = (await session.size(helper)) - moved;
    }
    await this.checkSize(await session.size(inferred), this.size - moved);
    return moved;
  }

  private async untilSteady(graph: Iri, write: () => Promise<void>): Promise<number> {
    for (let size = await this.session.size(graph); ;) {
      await write();
      const before = size;
      size = await this.session.size(graph);
      if (size <= before) return size;
    }
  }

  private async checkSize(size: number, expected: number): Promise<void> {
    if (size === expected) return;
    await this.checkLock();
    throw this.session.error(`it holds ${size} inferences where there should be ${expected}`);
  }

  private async checkLock(): Promise<void> {
    if (!(await this.holdsLock())) throw this.session.error("another run has started on it, so this one is given up");
  }

  private holdsLock(): Promise<boolean> {
    return this.session.ask(`GRAPH ${this.graphs.lock} { ${this.lock} }`);
  }
}

function total(counts: readonly TripleCount[]): number {
  return counts.reduce((sum, { count }) => sum + count, 0);
}

function drop(graph: Iri): string {
  return `DROP SILENT GRAPH ${graph}`;
}

function insertData(graph: Iri, triples: string): string {
  return `INSERT DATA { GRAPH ${graph} { ${triples} } }`;
}

function copyTriples(from: Iri, to: Iri, filters = ""): string {
  return `INSERT { GRAPH ${to} { ?s ?p ?o } } WHERE { GRAPH ${from} { ?s ?p ?o } ${filters} }`;
}

function notIn(graph: Iri): string {
  return `FILTER NOT EXISTS { GRAPH ${graph} { ?s ?p ?o } }`;
}
