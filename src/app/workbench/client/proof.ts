import type { ExplanationView, ProofStep } from "../api.js";
import { type Child, h, note } from "./dom.js";
import { go } from "./place.js";
import { termElement } from "./terms.js";
import { Tree } from "./tree.js";

const ROWS_AT_FIRST = 60;
const RDF_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

const TAGS: Readonly<Record<ProofStep["by"], readonly [text: string, meaning: string]>> = {
  assertion: ["asserted", "A triple of the input"],
  axiom: ["axiom", "An axiom of the ontology"],
  rule: ["inferred", "It follows from the lines below it"],
  justification: ["justified", "It follows from the lines below it, and none of them can be spared"],
};

export function explanationElement(explanation: ExplanationView): HTMLElement {
  switch (explanation.kind) {
    case "entailed":
      return proofTree(explanation.steps);
    case "not-entailed":
      return note("This does not follow from the data and the ontology.");
    case "unknown":
      return note(`No proof was found: ${explanation.reason}.`);
  }
}

function proofTree(steps: readonly ProofStep[]): HTMLElement {
  const tree = new Tree({
    label: "Proof",
    roots: [0],
    rowsAtFirst: ROWS_AT_FIRST,
    childrenOf: (step) => steps[step].premises,
    contentOf: (step) => [h("span", { class: "statement" }, ...statementOf(steps[step])), tagOf(steps[step])],
    activate(step) {
      const subject = steps[step].triple?.[0];
      if (subject?.kind === "resource") go({ term: subject.term });
    },
  });
  return tree.element;
}

function statementOf({ conclusion, triple, by }: ProofStep): Child[] {
  if (triple === undefined || by === "axiom") {
    // Manchester syntax has its keywords bare, and its names with a colon or in brackets.
    const tokens = conclusion.split(/("(?:[^"\\]|\\.)*"|[\s(){},]+)/);
    return tokens.map((token) => (/^[A-Za-z]+$/.test(token) ? h("span", { class: "keyword" }, token) : token));
  }
  const [subject, predicate, object] = triple;
  const isType = predicate.kind === "resource" && predicate.term === RDF_TYPE;
  const verb = isType ? h("span", { class: "keyword" }, "a") : termElement(predicate);
  return [termElement(subject), " ", verb, " ", termElement(object)];
}

function tagOf({ by, repeated, minimal }: ProofStep): HTMLElement {
  if (repeated) return h("span", { class: "tag", title: "Its proof stands further up" }, "see above");
  const [text, meaning] = TAGS[by];
  if (minimal === false) return h("span", { class: "tag justified", title: TAGS.rule[1] }, "maybe not minimal");
  return h("span", { class: `tag ${text}`, title: meaning }, text);
}
