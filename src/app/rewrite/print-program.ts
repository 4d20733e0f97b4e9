import { describeAxioms } from "../../engine/answering/compiled-ontology.js";
import { printRule } from "../../ontology/print-rule.js";
import type { BodyAtom, HeadAtom, Rule } from "../../ontology/rule.js";
import { type Hidden, iriText, isHidden, isIri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Terms } from "../../store/terms.js";
import { unique } from "../../support/collections.js";
import { truncated } from "../../support/text.js";

type Atom = HeadAtom | BodyAtom;

const MEANINGS: Readonly<Partial<Record<string, string>>> = {
  class: "stands for a class expression",
  state: "holds where a path of chained or transitive roles starts",
  determines: "its last argument is determined by the others",
  different: "numbers individuals that differ",
  identity: "pairs each individual with itself",
};
const WORDS_IN_A_NAME = 3;
const MAX_AXIOM_LENGTH = 300;

/** Prefix declarations, a comment for each helper predicate, and the rules: one to a line. */
export function printProgram(rules: readonly Rule[], terms: Terms): string[] {
  const names = new Map<Hidden, Hidden>();
  const namesakes = new Map<string, number>();
  const legend: string[] = [];
  for (const [helper, rule] of introductions(rules)) {
    const purpose = /[a-z]+/.exec(helper)?.[0] ?? "";
    const stem = [...(purpose === "class" ? [] : [purpose]), ...wordsIn(rule)].join("_") || purpose;
    const count = (namesakes.get(stem) ?? 0) + 1;
    namesakes.set(stem, count);
    const name: Hidden = count === 1 ? `!${stem}` : `!${stem}-${count}`;
    names.set(helper, name);
    const source = describeAxioms(rule.origin.slice(0, 1), terms).map((axiom) => truncated(axiom, MAX_AXIOM_LENGTH));
    legend.push([`# ${name}: ${MEANINGS[purpose] ?? "a step within a rule"}`, ...source].join(", in "));
  }

  const renamed = <Own extends Atom>(atom: Own): Own =>
    atom.kind === "relation" && isHidden(atom.predicate) ? { ...atom, predicate: names.get(atom.predicate) } : atom;
  const printed = rules.map(({ head, body }) =>
    printRule({ head: head.map(renamed), body: body.map(renamed), origin: [] }, terms.prefixes),
  );
  const declarations = terms.prefixes.entries().map(([name, namespace]) => `@prefix ${name}: <${namespace}> .`);
  const lines = [...declarations, "", ...legend, ...(legend.length > 0 ? [""] : []), ...unique(printed)];
  // Functional syntax leaves the line breaks in a literal as they are.
  return lines.map((line) => line.replaceAll("\n", "\\n").replaceAll("\r", "\\r"));
}

/** For each helper, the first rule that derives it, or else the first that uses it. */
function introductions(rules: readonly Rule[]): Map<Hidden, Rule> {
  const found = new Map<Hidden, Rule>();
  for (const side of ["head", "body"] as const) {
    for (const rule of rules) {
      for (const helper of predicatesOf(rule[side]).filter(isHidden)) if (!found.has(helper)) found.set(helper, rule);
    }
  }
  return found;
}

function wordsIn({ head, body }: Rule): string[] {
  const iris = predicatesOf([...body, ...head]).filter(isIri);
  const localNames = iris.filter((iri) => iri !== OWL.Thing).map((iri) => iriText(iri).split(/[#/:]/).at(-1) ?? "");
  return unique(localNames.map((name) => name.replace(/[^\p{L}\p{N}]/gu, ""))).slice(0, WORDS_IN_A_NAME);
}

function predicatesOf(atoms: readonly Atom[]) {
  return atoms.flatMap((atom) => (atom.kind === "relation" ? [atom.predicate] : []));
}
