/** Definition 4: the update of an ABox by what its abstraction entails. */
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { isInverse, type Role } from "../../ontology/normal-form/role.js";
import type { TermId } from "../../rdf/quad-sink.js";
import type { Dictionary } from "../../store/dictionary.js";
import { RowBuffer, takeAll } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import { append, getOrCreate, unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Facts, FactStore } from "../datalog/fact-store.js";
import { arityOf, EQUALITY, type Predicate } from "../datalog/predicate.js";
import type { Consequences, Link } from "./materialise-abstraction.js";
import { classPredicate, forEachEdge, rolePredicate, type Type, type Typing } from "./types.js";

/** Takes in one assertion, of a class that `to` has or a role that leads there. */
type Sink = (from: TermId, to: TermId) => void;

/** Rule (11) may give so many assertions in one round. */
export const MAX_PAIRS = 1 << 25;

/** Collects the assertions of one round. */
export class Transfer {
  private readonly buffers = new Map<Predicate, RowBuffer>();
  private readonly sinks = new Map<ClassName | Role, Sink>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly store: FactStore,
    private readonly typing: Typing,
    private readonly instances: ReadonlyMap<Type, readonly TermId[]>,
  ) {}

  /** Rules (6) to (9), for the individuals that are due. */
  *withinTypes(consequences: ReadonlyMap<Type, Consequences>, isDue: (individual: TermId) => boolean): Task<void> {
    for (const [type, { v }] of consequences) {
      // (6) C(v) ⇒ C(a), and (9) S(v, v) ⇒ S(a, a).
      const sinks = [...v.classes.map((name) => this.classSink(name)), ...v.roles.map((role) => this.roleSink(role))];
      const due = sinks.length === 0 ? [] : (this.instances.get(type) ?? []).filter(isDue);
      for (const sink of sinks) for (const individual of due) sink(individual, individual);
    }

    for (const role of unique([...consequences.keys()].flatMap(({ roles }) => roles))) {
      // (7) R(a, b), C(w) ⇒ C(b), and (8) R(a, b), S(v, w) ⇒ S(a, b).
      const sinksByType: Sink[][] = [];
      const sinksFor = (type: Type) => {
        const { classes = [], roles = [] } = consequences.get(type)?.w.get(role) ?? {};
        return [...classes.map((name) => this.classSink(name)), ...roles.map((other) => this.roleSink(other))];
      };
      const rows = this.store.get(rolePredicate(role, this.dictionary)).rows();
      forEachEdge(rows, role, this.dictionary, (from, to) => {
        if (!isDue(from)) return;
        const type = this.typing.typeOf(from);
        for (const sink of (sinksByType[type.id] ??= sinksFor(type))) sink(from, to);
      });
      yield;
    }
  }

  /** (10) u ≈ v ⇒ a ≈ b. All these individuals are one, so each is equated with the first. */
  equalities(links: readonly Link[]): void {
    const sources = this.conceptInstances();
    const buffer = this.buffer(EQUALITY);
    const joined = new Set<Type>();
    for (const { conceptType, type } of links.filter(({ areEqual }) => areEqual)) {
      const members = sources.get(conceptType) ?? [];
      for (const other of joined.has(conceptType) ? [] : members) buffer.add(members[0], other);
      for (const other of this.instances.get(type) ?? []) buffer.add(members[0], other);
      joined.add(conceptType);
    }
  }

  /** (11) R(u, v) ⇒ R(a, b). False if the pairs are too many. */
  *products(links: readonly Link[]): Task<boolean> {
    const sources = this.conceptInstances();
    let pairs = 0;
    for (const { conceptType, type, roles } of links) {
      const [froms, tos] = [sources.get(conceptType) ?? [], this.instances.get(type) ?? []];
      pairs += froms.length * tos.length * roles.length;
      if (pairs > MAX_PAIRS) return false;
      for (const sink of roles.map((role) => this.roleSink(role))) {
        for (const from of froms) for (const to of tos) sink(from, to);
      }
      yield;
    }
    return true;
  }

  /** Those of the assertions collected that the store lacks. */
  *take(): Task<Facts> {
    const news = new Map<Predicate, Run>();
    this.sinks.clear();
    for (const [key, rows] of takeAll(this.buffers)) {
      const missing =
        key === EQUALITY ? rows.filter((cells, at) => cells[at] !== cells[at + 1]) : this.store.get(key).missing(rows);
      if (missing.size > 0) news.set(key, missing);
      yield;
    }
    return news;
  }

  private conceptInstances(): Map<Type, TermId[]> {
    const groups = new Map<Type, TermId[]>();
    for (const [type, individuals] of this.instances) {
      const conceptType = this.typing.table.conceptTypeOf(type);
      for (const individual of individuals) append(groups, conceptType, individual);
    }
    return groups;
  }

  private classSink(name: ClassName): Sink {
    return getOrCreate(this.sinks, `!class ${name}`, (): Sink => {
      const buffer = this.buffer(classPredicate(name, this.dictionary));
      const hasClass = new Map<Type, boolean>();
      return (_, individual) => {
        const type = this.typing.typeOf(individual);
        if (!hasClass.has(type)) hasClass.set(type, type.classes.includes(name));
        if (hasClass.get(type) === false) buffer.add(individual);
      };
    });
  }

  private roleSink(role: Role): Sink {
    return getOrCreate(this.sinks, role, (): Sink => {
      const buffer = this.buffer(rolePredicate(role, this.dictionary));
      return isInverse(role) ? (from, to) => buffer.add(to, from) : (from, to) => buffer.add(from, to);
    });
  }

  private buffer(key: Predicate): RowBuffer {
    return getOrCreate(this.buffers, key, () => new RowBuffer(arityOf(key)));
  }
}
