/**
 * Counts the values that satisfy a condition. The values that the condition names are tested one by one. The others
 * are counted by region: each cell is cut at every threshold, so that a bound is true of all or none of a region.
 */
import type { Literal } from "../../rdf/term.js";
import { compareRationals, type Rational } from "../../rdf/xsd/rational.js";
import { keyOf, valueOf } from "../../rdf/xsd/value.js";
import { append, range, unique } from "../../support/collections.js";
import { type Cell, cellOf, CELLS, positionOf } from "./cells.js";
import { type Atom, atomsOf, type Condition, evaluate, type Truth } from "./condition.js";
import { satisfies } from "./membership.js";
import { hasPosition, type Region, regionSize, type SizeBounds, splitCell } from "./regions.js";

/** The most atoms and regions that one count may visit. */
const BUDGET = 20_000_000;

/** So many facets and unknown datatypes are tried both ways. Any others are unknown throughout. */
const MAX_CASE_SPLITS = 6;

/** An assumed truth for the keys of facets and unknown datatypes. */
type Case = ReadonlyMap<string, boolean>;

export function countValues(condition: Condition): SizeBounds {
  const occurrences = atomsOf(condition);
  const atoms = unique(occurrences);
  if (coversUnknownDatatype(condition, atoms)) return { atLeast: Infinity, atMost: Infinity };

  const regions = CELLS.flatMap((cell) => splitCell(cell, cutsOf(atoms, cell)));
  const named = namedLiterals(atoms);
  const cases = casesOf(atoms);
  const work = (regions.length * cases.length + named.length) * occurrences.length + named.length * regions.length;
  if (work > BUDGET) return { atLeast: 0, atMost: Infinity };

  const known = countNamed(condition, named);
  const unnamed = countUnnamed(condition, regions, cases, named);

  // An enumerated literal without a known value may be any one value, which its region may have miscounted.
  const open = unique(atoms.flatMap((atom) => (atom.kind === "enumeration" ? [...atom.open] : [])));
  const truths = open.map((literal) => satisfies(literal, condition));
  const mayLack = truths.filter((truth) => truth !== true).length;
  const mayHave = truths.filter((truth) => truth !== false).length;

  return {
    atLeast: Math.max(known.atLeast + Math.max(0, unnamed.atLeast - mayLack), Number(truths.includes(true))),
    atMost: known.atMost + unnamed.atMost + mayHave,
  };
}

function cutsOf(atoms: readonly Atom[], cell: Cell): Rational[] {
  return atoms.flatMap((atom) => {
    const threshold = atom.kind === "bound" && atom.thresholds.get(cell);
    return threshold ? [threshold.position] : [];
  });
}

/** One literal for each value that is enumerated, or that a facet suggests as a witness. */
function namedLiterals(atoms: readonly Atom[]): Literal[] {
  const byKey = new Map<string, Literal>();
  for (const atom of atoms) {
    if (atom.kind === "enumeration") atom.values.forEach((literal, key) => byKey.set(key, literal));
    for (const literal of atom.kind === "facet" ? atom.samples() : []) {
      const value = valueOf(literal);
      if (value !== undefined) byKey.set(keyOf(value), literal);
    }
  }
  return [...byKey.values()];
}

function casesOf(atoms: readonly Atom[]): Case[] {
  const keys = unique(atoms.flatMap((atom) => ("key" in atom ? [atom.key] : []))).slice(0, MAX_CASE_SPLITS);
  return range(2 ** keys.length).map((bits) => new Map(keys.map((key, index) => [key, ((bits >> index) & 1) === 1])));
}

function countNamed(condition: Condition, named: readonly Literal[]): SizeBounds {
  const truths = named.map((literal) => satisfies(literal, condition));
  return {
    atLeast: truths.filter((truth) => truth === true).length,
    atMost: truths.filter((truth) => truth !== false).length,
  };
}

function countUnnamed(
  condition: Condition,
  regions: readonly Region[],
  cases: readonly Case[],
  named: readonly Literal[],
): SizeBounds {
  const namedPositions = new Map<Cell, Rational[]>();
  for (const value of named.map(valueOf)) {
    if (value !== undefined) append(namedPositions, cellOf(value), positionOf(value));
  }

  let [atLeast, atMost] = [0, 0];
  for (const region of regions) {
    const truths = cases.map((assumed) => evaluate(condition, (atom) => truthInRegion(atom, region, assumed)));
    if (truths.every((truth) => truth === false)) continue;
    const size = regionSize(region);
    const namedHere = namedPositions.get(region.cell)?.filter((position) => hasPosition(region, position)).length ?? 0;
    atMost += size.atMost - namedHere;
    if (truths.every((truth) => truth === true)) atLeast += Math.max(0, size.atLeast - namedHere);
  }
  return { atLeast, atMost };
}

/** The truth for those values of the region that no enumeration names. */
function truthInRegion(atom: Atom, { cell, inside }: Region, assumed: Case): Truth {
  switch (atom.kind) {
    case "cells":
      return atom.cells.has(cell);
    case "bound": {
      const threshold = atom.thresholds.get(cell);
      return threshold && threshold.accepts(compareRationals(inside, threshold.position));
    }
    case "enumeration":
      return false;
    case "facet":
    case "unknownDatatype":
      return assumed.get(atom.key);
    case "undecidable":
      return undefined;
  }
}

/** Whether all but finitely many values of an unknown datatype, which is taken to be infinite, satisfy the condition. */
function coversUnknownDatatype(condition: Condition, atoms: readonly Atom[]): boolean {
  const datatype = atoms.find((atom) => atom.kind === "unknownDatatype");
  const truthOf = (atom: Atom): Truth => {
    if (atom.kind === "enumeration") return false;
    return atom.kind === "unknownDatatype" && atom.key === datatype?.key ? true : undefined;
  };
  return datatype !== undefined && evaluate(condition, truthOf) === true;
}
