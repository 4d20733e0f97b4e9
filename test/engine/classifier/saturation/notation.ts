/** Normal axioms in short: `^r` is the inverse of r, and a string of class names is split at its spaces. */
import { saturate } from "../../../../src/engine/classifier/saturation/saturate.js";
import { OWL } from "../../../../src/rdf/vocabulary.js";
import { runToEnd } from "../../../../src/support/task.js";

const BUILT_IN = { "⊤": OWL.Thing, "⊥": OWL.Nothing, U: OWL.topObjectProperty, never: OWL.bottomObjectProperty };

export const name = (short) => BUILT_IN[short] ?? (short.startsWith("!") ? short : `<${short}>`);
const names = (text) => (text === "" ? [] : text.split(" ").map(name));
const role = (short) => (short.startsWith("^") ? `^${name(short.slice(1))}` : name(short));
export const axiom = (kind, fields) => ({ kind, ...fields, origin: [] });
const restriction = (kind, sub, along, filler, count?) =>
  axiom(kind, { sub: name(sub), role: role(along), filler: name(filler), count });

export const is = (conjuncts, disjuncts, nominals = "") =>
  axiom("subsumption", { conjuncts: names(conjuncts), disjuncts: names(disjuncts), nominals: names(nominals) });
export const some = (sub, along, filler, count = 1) => restriction("atLeast", sub, along, filler, count);
export const all = (sub, along, filler) => restriction("allValues", sub, along, filler);
export const atMost = (sub, along, filler, count = 1) => restriction("atMost", sub, along, filler, count);
export const ifSome = (along, filler, sup) =>
  axiom("someValues", { role: role(along), filler: name(filler), sup: name(sup) });
export const chain = (members, sup) => axiom("roleInclusion", { chain: members.split(" ").map(role), sup: role(sup) });
export const self = (sub, along) => axiom("hasSelf", { sub: name(sub), role: role(along) });
export const ifSelf = (along, sup) => axiom("someSelf", { role: role(along), sup: name(sup) });
export const disjoint = (first, second) => axiom("disjointRoles", { first: role(first), second: role(second) });
export const fact = (type, individual) => axiom("classFacts", { class: name(type), individuals: names(individual) });

/** The saturation for the class A. `above` is ⊥, or its other subsumers but ⊤. */
export function saturateA(axioms, deadline = Infinity, maxConclusions?) {
  const { subsumers, ...rest } = runToEnd(saturate(axioms, [name("A")], deadline, maxConclusions));
  const found = subsumers.get(name("A"));
  const others = [...found].filter((other) => other !== name("A") && other !== OWL.Thing);
  const shortNames = others.map((other) => other.slice(1, -1)).sort();
  return { above: found.has(OWL.Nothing) ? "⊥" : shortNames.join(" "), ...rest };
}
