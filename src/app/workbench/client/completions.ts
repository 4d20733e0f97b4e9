import { type Completion, type CompletionSource, ifNotIn } from "@codemirror/autocomplete";
import { unique } from "../../../support/collections.js";
import type { Summary } from "../api.js";

const KEYWORDS = [
  ...["SELECT", "DISTINCT", "WHERE", "ASK", "CONSTRUCT", "DESCRIBE", "PREFIX", "FROM", "GRAPH", "OPTIONAL", "UNION"],
  ...["MINUS", "FILTER", "EXISTS", "BIND", "VALUES", "GROUP BY", "HAVING", "ORDER BY", "LIMIT", "OFFSET", "COUNT"],
  ...["INSERT", "DELETE"],
];
const WORD = /[?$]?[\p{L}\p{N}_:-]*/u;
const VARIABLES = /[?$][\p{L}\p{N}_]+/gu;

export function completionsFor(vocabulary: Pick<Summary, "prefixes" | "classes" | "properties">): CompletionSource {
  const words: Completion[] = [
    ...KEYWORDS.map((label) => ({ label })),
    ...vocabulary.prefixes.map(([name, namespace]) => ({ label: `${name}:`, detail: namespace })),
    ...vocabulary.classes.map((label) => ({ label, detail: "class" })),
    ...vocabulary.properties.map((label) => ({ label, detail: "property" })),
  ];
  return ifNotIn(["comment", "string"], (context) => {
    const word = context.matchBefore(WORD);
    if (word === null) return null;
    // One letter may be all of a word, as `a` is, and a variable that is being typed may be new.
    const isVariable = /^[?$]/.test(word.text);
    if (!context.explicit && (isVariable || (word.text.length < 2 && word.text !== ":"))) return null;
    if (!isVariable) return { from: word.from, options: words, validFor: /^[\p{L}\p{N}_:-]+$/u };
    const variables = unique(context.state.doc.toString().match(VARIABLES) ?? []);
    return { from: word.from, options: variables.map((label) => ({ label })) };
  });
}
