import type { Iri, Literal } from "../../rdf/term.js";
import { keyOf, valueOf } from "../../rdf/xsd/value.js";
import type { DataRange } from "../model.js";
import type { Condition } from "./condition.js";
import { countValues } from "./count-values.js";
import { facetAtom } from "./facets.js";
import { KNOWN_DATATYPES } from "./known-datatypes.js";
import { satisfies } from "./membership.js";
import type { SizeBounds } from "./regions.js";

/** Limits on a data range with its definitions unfolded. Nothing is known of a part that is beyond them. */
const MAX_DEPTH = 200;
const MAX_SIZE = 100_000;

/** A condition, with the depth and the number of nodes that it has as a tree. */
interface Unfolded {
  readonly condition: Condition;
  readonly depth: number;
  readonly size: number;
}

const leaf = (condition: Condition): Unfolded => ({ condition, depth: 1, size: 1 });
const UNDECIDABLE = leaf({ kind: "undecidable" });

/** Reasons about data ranges under the OWL 2 datatype map and an ontology's datatype definitions. */
export class DataRanges {
  private readonly datatypes = new Map<Iri, Unfolded>();
  private readonly expressions = new WeakMap<Exclude<DataRange, Iri>, Unfolded>();

  /** A definition of a known datatype has no effect. Where a definition refers to itself, nothing is known. */
  constructor(private readonly definitions: ReadonlyMap<Iri, DataRange>) {}

  /** Undefined if it cannot be known: the datatype or a facet is unknown, or the literal is ill-typed. */
  contains(range: DataRange, literal: Literal): boolean | undefined {
    return satisfies(literal, this.unfold(range, 0).condition);
  }

  /** True only if the intersection of `inner` is proved to be a subset of `outer`. */
  includes(outer: DataRange, inner: readonly DataRange[]): boolean {
    if (inner.includes(outer)) return true;
    return this.sizeBounds([...inner, { kind: "DataComplementOf", operand: outer }]).atMost === 0;
  }

  /** Proved bounds on the number of values in the intersection. An unknown datatype is taken to be infinite. */
  sizeBounds(intersection: readonly DataRange[]): SizeBounds {
    return countValues(this.unfold({ kind: "DataIntersectionOf", operands: intersection }, 0).condition);
  }

  private unfold(range: DataRange, depth: number): Unfolded {
    const cached = typeof range === "string" ? this.datatypes.get(range) : this.expressions.get(range);
    if (cached !== undefined) return cached;
    if (depth > MAX_DEPTH) return UNDECIDABLE;
    if (typeof range === "string") return this.unfoldDatatype(range, depth);
    const unfolded = this.unfoldExpression(range, depth);
    this.expressions.set(range, unfolded);
    return unfolded;
  }

  private unfoldDatatype(datatype: Iri, depth: number): Unfolded {
    const known = KNOWN_DATATYPES.get(datatype);
    const definition = known ? undefined : this.definitions.get(datatype);
    // A cyclic definition finds this entry.
    this.datatypes.set(datatype, UNDECIDABLE);
    const unfolded = definition
      ? this.unfold(definition, depth + 1)
      : leaf(known ?? { kind: "unknownDatatype", key: datatype });
    this.datatypes.set(datatype, unfolded);
    return unfolded;
  }

  private unfoldExpression(range: Exclude<DataRange, Iri>, depth: number): Unfolded {
    const unfold = (operand: DataRange) => this.unfold(operand, depth + 1);
    switch (range.kind) {
      case "DataIntersectionOf":
        return connect("and", range.operands.map(unfold));
      case "DataUnionOf":
        return connect("or", range.operands.map(unfold));
      case "DataComplementOf":
        return connect("not", [unfold(range.operand)]);
      case "DataOneOf":
        return leaf(enumeration(range.literals));
      case "DatatypeRestriction": {
        const facets = range.facets.map((facet) => leaf(facetAtom(range.datatype, facet)));
        return connect("and", [unfold(range.datatype), ...facets]);
      }
    }
  }
}

function connect(kind: "and" | "or" | "not", parts: readonly Unfolded[]): Unfolded {
  const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
  const size = parts.reduce((total, part) => total + part.size, 1);
  if (depth > MAX_DEPTH || size > MAX_SIZE) return UNDECIDABLE;
  const operands = parts.map((part) => part.condition);
  return { condition: kind === "not" ? { kind, operand: operands[0] } : { kind, operands }, depth, size };
}

function enumeration(literals: readonly Literal[]): Condition {
  if (literals.length === 0) return { kind: "or", operands: [] };
  const values = new Map<string, Literal>();
  const open = new Set<Literal>();
  for (const literal of literals) {
    const value = valueOf(literal);
    if (value === undefined) open.add(literal);
    else values.set(keyOf(value), literal);
  }
  return { kind: "enumeration", values, open };
}
