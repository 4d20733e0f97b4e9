/** EL in the paper's notation, with a reasoner and a search for smaller TBoxes that share nothing with Scops. */
import { minimiseOntology } from "../../../src/repair/minimise/minimise.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { runToEnd } from "../../../src/support/task.js";

const name = (local) => (local === "⊤" ? OWL.Thing : `<urn:test:${local}>`);
const some = (property, filler) => ({ kind: "ObjectSomeValuesFrom", property, filler });
const and = (operands) => (operands.length === 1 ? operands[0] : { kind: "ObjectIntersectionOf", operands });
const conjuncts = (concept) => concept.operands ?? [concept];

export const minimised = (axioms, deadline = Infinity) => runToEnd(minimiseOntology(axioms, deadline));

/** Axioms such as "A ⊑ ∃r.(B ⊓ C)" and "A ≡ B ≡ C", with commas between them. */
export function tbox(text: string) {
  return text.split(",").map((axiom) => {
    const classes = axiom.split(/[⊑≡]/).map((side) => conjunctionFrom(side.match(/∃\w+|\w+|[⊤⊓()]/g)));
    if (axiom.includes("≡")) return { kind: "EquivalentClasses", classes };
    return { kind: "SubClassOf", sub: classes[0], sup: classes[1] };
  });
}

function conjunctionFrom(tokens) {
  const operands = [conceptFrom(tokens)];
  while (tokens.shift() === "⊓") operands.push(conceptFrom(tokens));
  return and(operands);
}

function conceptFrom(tokens) {
  const token = tokens.shift();
  if (token === "(") return conjunctionFrom(tokens);
  return token.startsWith("∃") ? some(name(token.slice(1)), conceptFrom(tokens)) : name(token);
}

export function written(axioms): string {
  const write = (concept, isNested = false) => {
    if (typeof concept === "string") return concept === OWL.Thing ? "⊤" : concept.slice("<urn:test:".length, -1);
    if (concept.filler) return `∃${write(concept.property)}.${write(concept.filler, true)}`;
    const text = concept.operands.map((operand) => write(operand)).join(" ⊓ ");
    return isNested ? `(${text})` : text;
  };
  return axioms
    .map((axiom) =>
      sidesOf(axiom)
        .map((side) => write(side))
        .join(axiom.classes ? " ≡ " : " ⊑ "),
    )
    .join(", ");
}

const sidesOf = (axiom) => axiom.classes ?? [axiom.sub, axiom.sup];
const inclusionsOf = (axiom) =>
  axiom.classes?.map((sub, at, all) => ({ sub, sup: all[(at + 1) % all.length] })) ?? [axiom];

function holds(element, concept) {
  if (typeof concept === "string") return concept === OWL.Thing || element.names.has(concept);
  if (concept.operands) return concept.operands.every((operand) => holds(element, operand));
  return element.edges.some(({ property, to }) => property === concept.property && holds(to, concept.filler));
}

/** The element for a concept in the canonical model. It is in just the concepts above that one. */
function canonical(axioms, root) {
  const elements = new Map();
  const elementFor = (concept) => {
    if (!elements.has(concept)) put(elements.set(concept, { names: new Set(), edges: [] }).get(concept), concept);
    return elements.get(concept);
  };
  const put = (element, concept) => {
    if (typeof concept === "string") element.names.add(concept);
    else if (concept.operands) for (const operand of concept.operands) put(element, operand);
    else element.edges.push({ property: concept.property, to: elementFor(concept.filler) });
  };
  const inclusions = axioms.flatMap(inclusionsOf);
  elementFor(root);
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const element of elements.values()) {
      for (const { sub, sup } of inclusions) {
        if (!holds(element, sub) || holds(element, sup)) continue;
        put(element, sup);
        hasGrown = true;
      }
    }
  }
  return elementFor(root);
}

const entails = (premise, conclusion) =>
  conclusion.flatMap(inclusionsOf).every(({ sub, sup }) => holds(canonical(premise, sub), sup));

export const areEquivalent = (one, other) => entails(one, other) && entails(other, one);

/** All concepts over A, B, C, ⊤ and r with exactly this size, but for idle conjuncts. */
const bySize = [[], [..."ABC⊤"].map(name)];
function conceptsOfSize(size) {
  if (bySize[size] !== undefined) return bySize[size];
  const concepts = conceptsOfSize(size - 1).map((filler) => some(name("r"), filler));
  for (let first = 1; first < size; first++) {
    for (const head of conceptsOfSize(first).filter((concept) => !concept.operands && concept !== OWL.Thing)) {
      for (const tail of conceptsOfSize(size - first).filter((concept) => concept !== OWL.Thing)) {
        if (JSON.stringify(head) < JSON.stringify(conjuncts(tail)[0])) concepts.push(and([head, ...conjuncts(tail)]));
      }
    }
  }
  return (bySize[size] = concepts);
}

/** An equivalent EL TBox over A, B, C and r whose size is at most `limit`, if there is one. */
export function equivalentWithin(axioms, limit: number) {
  const concepts = [];
  for (let size = 1; size < limit; size++) {
    for (const concept of conceptsOfSize(size)) concepts.push({ concept, size, element: canonical(axioms, concept) });
  }
  const isBelow = (sub, sup) => holds(sub.element, sup.concept);
  const consequences = [];
  const addEquivalences = (members, size) => {
    const classes = members.map(({ concept }) => concept);
    if (members.length > 1) consequences.push({ axiom: { classes }, size });
    for (const next of concepts.slice(concepts.indexOf(members.at(-1)) + 1)) {
      if (size + next.size > limit) break;
      if (isBelow(next, members[0]) && isBelow(members[0], next)) addEquivalences([...members, next], size + next.size);
    }
  };
  for (const sub of concepts) {
    if (2 * sub.size <= limit) addEquivalences([sub], sub.size);
    for (const sup of concepts) {
      const size = sub.size + sup.size;
      if (size > limit) break;
      if (isBelow(sub, sup)) consequences.push({ axiom: { sub: sub.concept, sup: sup.concept }, size });
    }
  }

  const useful = consequences.filter(({ axiom }) => !entails([], [axiom])).sort((a, b) => a.size - b.size);
  const extend = (chosen, from, room) => {
    if (entails(chosen, axioms)) return chosen;
    for (let at = from; at < useful.length && useful[at].size <= room; at++) {
      const found = extend([...chosen, useful[at].axiom], at + 1, room - useful[at].size);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return extend([], 0, limit);
}
