/** The axioms that stand outside frames. */
import { GENERAL_AXIOM_WORDS } from "./expressions.js";
import { classSections } from "./frames.js";
import type { PendingAxiom, Reading } from "./reading.js";
import { readRule } from "./rules.js";

const MISC = new Map<string, (reading: Reading) => PendingAxiom>([
  ["EquivalentClasses:", (reading) => readClasses(reading, "EquivalentClasses")],
  ["DisjointClasses:", (reading) => readClasses(reading, "DisjointClasses")],
  ["EquivalentProperties:", (reading) => readProperties(reading, "Equivalent")],
  ["DisjointProperties:", (reading) => readProperties(reading, "Disjoint")],
  ["SameIndividual:", (reading) => readIndividuals(reading, "SameIndividual")],
  ["DifferentIndividuals:", (reading) => readIndividuals(reading, "DifferentIndividuals")],
  ["Rule:", readRule],
]);

/** Reads an axiom that starts with a keyword, if one comes next. */
export function readMisc(reading: Reading): boolean {
  const { tokens, terms, emit } = reading;
  const read = tokens.next.kind === "keyword" ? MISC.get(tokens.next.text) : undefined;
  if (read === undefined) return false;
  tokens.take();
  emit(terms.annotations(), read(reading));
  return true;
}

/**
 * Reads a line such as `p some A SubClassOf B`, and tells whether it was one. A keyword that starts a line of its own
 * is refused: that is a frame's next section, after a list that lacks a comma.
 */
export function readGeneralClassAxiom(reading: Reading): boolean {
  const { tokens, terms, expressions, emit } = reading;
  if (!tokens.next.startsLine || !expressions.isAtExpression) return false;
  const sections = classSections(reading, expressions.expression());
  const { startsLine } = tokens.next;
  const word = GENERAL_AXIOM_WORDS.find((each) => tokens.accept(each) || (!startsLine && tokens.accept(`${each}:`)));
  if (word === undefined) return false;
  do emit(terms.annotations(), sections[`${word}:`]());
  while (tokens.accept(","));
  return true;
}

function twoOrMore<Item>({ tokens }: Reading, item: () => Item): Item[] {
  const items = tokens.list(item);
  if (items.length < 2) throw tokens.expected('"," and a second member');
  return items;
}

function readClasses(reading: Reading, kind: "EquivalentClasses" | "DisjointClasses"): PendingAxiom {
  const classes = twoOrMore(reading, () => reading.expressions.expression());
  return () => ({ kind, classes: classes.map((each) => reading.typing.class(each)) });
}

function readIndividuals(reading: Reading, kind: "SameIndividual" | "DifferentIndividuals"): PendingAxiom {
  const individuals = twoOrMore(reading, () => reading.terms.individual());
  return () => ({ kind, individuals });
}

function readProperties(reading: Reading, relation: "Equivalent" | "Disjoint"): PendingAxiom {
  const properties = twoOrMore(reading, () => reading.terms.objectProperty());
  return () => {
    const names = properties.filter((property) => typeof property === "string");
    return names.length === properties.length && names.some((name) => reading.typing.isDataProperty(name))
      ? { kind: `${relation}DataProperties`, properties: names }
      : { kind: `${relation}ObjectProperties`, properties };
  };
}
