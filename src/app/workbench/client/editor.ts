import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { sparql } from "@codemirror/legacy-modes/mode/sparql";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Summary } from "../api.js";
import { completionsFor } from "./completions.js";

const HIGHLIGHTS = HighlightStyle.define([
  { tag: [tags.keyword, tags.standard(tags.variableName)], class: "keyword" },
  { tag: tags.local(tags.variableName), class: "variable" },
  { tag: tags.atom, class: "name" },
  { tag: [tags.string, tags.meta], class: "string" },
  { tag: tags.comment, class: "comment" },
]);

/** How the server words an error that has a place. */
const PLACED_ERROR = /^(?:query|update):(\d+):(\d+): (.*)$/s;

const SPARQL = [
  StreamLanguage.define(sparql),
  syntaxHighlighting(HIGHLIGHTS),
  EditorView.lineWrapping,
  EditorView.cspNonce.of(document.querySelector("script")?.nonce ?? ""),
];

export function sparqlListing(text: string, label: string): HTMLElement {
  const extensions = [SPARQL, EditorState.readOnly.of(true), EditorView.contentAttributes.of({ "aria-label": label })];
  return new EditorView({ doc: text, extensions }).dom;
}

/** The Tab key is left to the browser, so that the editor is no trap. */
export class Editor {
  private readonly view: EditorView;
  private completions = completionsFor({ prefixes: [], classes: [], properties: [] });

  constructor(onRun: () => void) {
    const run = () => {
      onRun();
      return true;
    };
    this.view = new EditorView({
      extensions: [
        SPARQL,
        lineNumbers(),
        history(),
        indentOnInput(),
        bracketMatching(),
        closeBrackets(),
        placeholder("Write a SPARQL query, or pick a sample"),
        autocompletion({ override: [(context) => this.completions(context)], icons: false }),
        keymap.of([{ key: "Mod-Enter", run }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "SPARQL query" }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged) queueMicrotask(() => this.clearError());
        }),
      ],
    });
  }

  get element(): HTMLElement {
    return this.view.dom;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    if (text !== this.text) this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  learn(vocabulary: Summary): void {
    this.completions = completionsFor(vocabulary);
  }

  focus(): void {
    this.view.focus();
  }

  /** Underlines the token that a message blames, if it blames one. Gives the message for people. */
  markError(message: string): string {
    const match = PLACED_ERROR.exec(message);
    const { state } = this.view;
    if (match === null || Number(match[1]) > state.doc.lines) return message;
    const [, lineNumber, column, reason] = match;
    const line = state.doc.line(Number(lineNumber));
    const from = Math.min(line.from + Number(column) - 1, line.to);
    const to = from + state.sliceDoc(from, line.to).search(/\s|$/);
    this.view.dispatch(setDiagnostics(state, [{ from, to, severity: "error", message: reason }]), {
      selection: { anchor: from },
      scrollIntoView: true,
    });
    return `Line ${lineNumber}, column ${column}: ${reason}`;
  }

  clearError(): void {
    this.view.dispatch(setDiagnostics(this.view.state, []));
  }
}
