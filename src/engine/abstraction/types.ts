/** Definition 2: the types of individuals, kept up to date as facts are added. */
import type { Individual } from "../../ontology/model.js";
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { TermId } from "../../rdf/quad-sink.js";
import { changesBetween } from "../../store/changes.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import type { Relation } from "../../store/relation.js";
import type { Run } from "../../store/run.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { FactStore } from "../datalog/fact-store.js";
import { type Predicate, predicate } from "../datalog/predicate.js";
import type { Terminology } from "./terminology.js";

/** A combined type. One without roles is also a concept type. Equal types are the same object. */
export interface Type {
  readonly id: number;
  readonly classes: readonly ClassName[];
  readonly nominals: readonly Individual[];
  readonly roles: readonly Role[];
}

type Part = Exclude<keyof Type, "id">;

/** The type of a term that is no individual, or no representative of its equals. */
const NO_TYPE = 0;

/** Numbers the types that have been met. */
export class TypeTable {
  readonly types: Type[] = [];
  private readonly byKey = new Map<string, Type>();

  constructor() {
    this.intern({ classes: [], nominals: [], roles: [] });
  }

  conceptTypeOf(type: Type): Type {
    return this.intern({ ...type, roles: [] });
  }

  /** A function from a type's number to that of the type with one more member. It works out each case once. */
  adding<Own extends Part>(part: Own, member: Type[Own][number]): (id: number) => number {
    const results = new Map<number, number>();
    const extend = (type: Type) => {
      const members: readonly string[] = type[part];
      return members.includes(member) ? type : this.intern({ ...type, [part]: [...members, member].sort() });
    };
    return (id) => results.get(id) ?? getOrCreate(results, id, () => extend(this.types[id]).id);
  }

  /** Each list is sorted. */
  intern({ classes, nominals, roles }: Omit<Type, "id">): Type {
    return getOrCreate(this.byKey, JSON.stringify([classes, nominals, roles]), () => {
      const type = { id: this.types.length, classes, nominals, roles };
      this.types.push(type);
      return type;
    });
  }
}

/** The type of each individual of a store that only grows. */
export class Typing {
  private typeIds = new Int32Array(0);
  private isChanged = new Uint8Array(0);
  private seen: ReadonlyMap<Predicate, Relation> = new Map();

  constructor(
    readonly table: TypeTable,
    private readonly terminology: Terminology,
    private readonly dictionary: Dictionary,
  ) {}

  fork(): Typing {
    const copy = new Typing(this.table, this.terminology, this.dictionary);
    copy.typeIds = this.typeIds.slice();
    copy.seen = this.seen;
    return copy;
  }

  typeOf(individual: TermId): Type {
    return this.table.types[this.typeIds[individual]];
  }

  /** Whether the last `catchUp` met a new fact about the individual. */
  hasChanged(individual: TermId): boolean {
    return this.isChanged[individual] === 1;
  }

  /** One pass over the rows that are new since the last time. */
  *catchUp(store: FactStore): Task<void> {
    const { table, terminology, dictionary } = this;
    const { added } = changesBetween(this.seen, store.relations);
    const nominals = terminology.nominals.map((name) => store.equalities.representative(dictionary.intern(name)));
    this.makeRoom();

    for (const name of terminology.classes) {
      const add = table.adding("classes", name);
      for (const individual of added.get(classPredicate(name, dictionary))?.cells ?? []) this.retype(individual, add);
      yield;
    }
    for (const role of terminology.roles) {
      const add = table.adding("roles", role);
      const rows = added.get(rolePredicate(role, dictionary));
      if (rows !== undefined) forEachEdge(rows, role, dictionary, (individual) => this.retype(individual, add));
      yield;
    }
    for (const [position, name] of terminology.nominals.entries()) {
      const individual = nominals[position];
      if (!this.typeOf(individual).nominals.includes(name)) this.retype(individual, table.adding("nominals", name));
    }
    for (const term of store.equalities.merged()) {
      if (store.equalities.representative(term) !== term) this.typeIds[term] = NO_TYPE;
    }
    this.seen = new Map(store.relations);
  }

  /** The combined types in use, each with its individuals. */
  instances(): Map<Type, TermId[]> {
    const byId: TermId[][] = [];
    for (let term = 0; term < this.typeIds.length; term++) {
      const id = this.typeIds[term];
      if (id !== NO_TYPE) (byId[id] ??= []).push(term);
    }
    return new Map(byId.flatMap((individuals, id) => [[this.table.types[id], individuals] as const]));
  }

  private retype(individual: TermId, add: (id: number) => number): void {
    this.typeIds[individual] = add(this.typeIds[individual]);
    this.isChanged[individual] = 1;
  }

  private makeRoom(): void {
    const typeIds = new Int32Array(this.dictionary.size + 1);
    typeIds.set(this.typeIds.subarray(0, typeIds.length));
    this.typeIds = typeIds;
    this.isChanged = new Uint8Array(typeIds.length);
  }
}

export function classPredicate(name: ClassName, dictionary: Dictionary): Predicate {
  return predicate(dictionary.intern(name), 1);
}

export function rolePredicate(role: Role, dictionary: Dictionary): Predicate {
  return predicate(dictionary.intern(propertyOf(role)), 2);
}

/** Visits the assertions role(from, to) between individuals among rows of the role's property. */
export function forEachEdge(
  { cells }: Run,
  role: Role,
  dictionary: Dictionary,
  visit: (from: TermId, to: TermId) => void,
): void {
  const column = Number(isInverse(role));
  for (let at = 0; at < cells.length; at += 2) {
    const from = cells[at + column];
    const to = cells[at + 1 - column];
    if (dictionary.kind(from) !== TermKind.literal && dictionary.kind(to) !== TermKind.literal) visit(from, to);
  }
}
