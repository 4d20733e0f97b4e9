import { isIri, isLiteral, type Iri, type Literal, type RdfTerm, type Resource } from "../../rdf/term.js";
import type { EntityType } from "../model.js";
import { SyntaxFault, unexpected, type Construct, type Part } from "./construct.js";

/** What may stand in one place of a construct. */
export interface Category<Value> {
  /** Completes "expected …". */
  readonly description: string;
  /** The value of a term that belongs here. */
  readonly ofTerm?: (term: RdfTerm) => Value | undefined;
  /** The constructors that belong here, each with the shape of its arguments. */
  readonly shapes: Shapes<Value>;
}

export type Shape<Value> = (args: Arguments) => Value;
export type Shapes<Value> = Readonly<Record<string, Shape<Value>>>;

/** The same shape for several constructors. */
export function alike<const Kind extends string, Value>(
  kinds: readonly Kind[],
  shape: (kind: Kind, args: Arguments) => Value,
): Shapes<Value> {
  return Object.fromEntries(kinds.map((kind) => [kind, (args: Arguments) => shape(kind, args)]));
}

export function valueOf<Value>(part: Part, category: Category<Value>): Value {
  if (part.kind === "construct" && Object.hasOwn(category.shapes, part.name)) {
    const args = new Arguments(part);
    const value = category.shapes[part.name](args);
    args.end();
    return value;
  }
  const value = part.kind === "term" ? category.ofTerm?.(part.term) : undefined;
  if (value === undefined) throw unexpected(part, category.description);
  return value;
}

/** A cursor over the arguments of a construct. */
export class Arguments {
  private index = 0;

  constructor(private readonly construct: Construct) {}

  get areLeft(): boolean {
    return this.index < this.construct.parts.length;
  }

  nextIs(name: string): boolean {
    const part = this.construct.parts.at(this.index);
    return part?.kind === "construct" && part.name === name;
  }

  one<Value>(category: Category<Value>): Value {
    return valueOf(this.take(category.description), category);
  }

  optional<Value>(category: Category<Value>): Value | undefined {
    return this.areLeft ? this.one(category) : undefined;
  }

  /** Lists that are shorter than the grammar allows occur in real files, and their meaning is plain. */
  rest<Value>(category: Category<Value>): Value[] {
    const values: Value[] = [];
    while (this.areLeft) values.push(valueOf(this.take(category.description), category));
    return values;
  }

  cardinality(): number {
    const expected = `a cardinality from 0 to ${Number.MAX_SAFE_INTEGER}`;
    const part = this.take(expected);
    if (part.kind !== "number" || !Number.isSafeInteger(Number(part.digits))) throw unexpected(part, expected);
    return Number(part.digits);
  }

  end(): void {
    if (this.areLeft) throw unexpected(this.construct.parts[this.index], `the end of ${this.name}`);
  }

  private take(expected: string): Part {
    if (!this.areLeft) throw new SyntaxFault(this.construct, `expected ${expected} before the end of ${this.name}`);
    return this.construct.parts[this.index++];
  }

  private get name(): string {
    return this.construct.name || "the list";
  }
}

export const IRI: Category<Iri> = {
  description: "an IRI",
  ofTerm: (term) => (isIri(term) ? term : undefined),
  shapes: {},
};

export const LITERAL: Category<Literal> = {
  description: "a literal",
  ofTerm: (term) => (isLiteral(term) ? term : undefined),
  shapes: {},
};

export const RESOURCE: Category<Resource> = {
  description: "an IRI or an anonymous individual",
  ofTerm: (term) => (isLiteral(term) ? undefined : term),
  shapes: {},
};

/** A bare IRI, or one that is wrapped in its type, as always in OWL/XML. */
export function entity(type: EntityType, description: string): Category<Iri> {
  return { description, ofTerm: IRI.ofTerm, shapes: { [type]: (args) => args.one(IRI) } };
}

/** A category with more constructors. */
export function extended<Base, Value>(
  base: Category<Base>,
  description: string,
  shapes: Shapes<Value>,
): Category<Base | Value> {
  return { description, ofTerm: base.ofTerm, shapes: { ...base.shapes, ...shapes } };
}

/** The one constructor `name`, with any number of members. */
export function listOf<Value>(name: string, member: Category<Value>): Category<Value[]> {
  return { description: name || '"("', shapes: { [name]: (args) => args.rest(member) } };
}
