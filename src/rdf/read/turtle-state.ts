import type { Parser } from "n3";
import type { ReaderContext, ReaderState } from "./reader-state.js";
import type { N3Token } from "./turtle-errors.js";

/** What n3 keeps private: the text that it has been given and has not made tokens of. */
interface Internals {
  readonly _lexer: { readonly _input?: string | null };
}

const MAX_DIRECTIVE_CHARACTERS = 1 << 15;

/** Follows a Turtle or TriG parser through its tokens. */
export class TurtleState implements ReaderState {
  textWithoutToken = 0;
  private lineOfToken = 1;
  private lastType = ".";
  private isInGraph = false;
  private directives = "";

  constructor(
    private readonly parser: Parser,
    private readonly findings: { hasNamedGraphs: boolean },
  ) {}

  noteToken({ type, value, line }: N3Token): void {
    if (type === "{" || type === "}") this.isInGraph = type === "{";
    else if (this.lastType === "@base" || this.lastType === "BASE") this.noteDirective(`@base <${value}> .`);
    this.lastType = type;
    this.lineOfToken = line;
    this.textWithoutToken = 0;
  }

  notePrefix(name: string, namespace: string): void {
    this.noteDirective(`@prefix ${name}: <${namespace}> .`);
  }

  context(): ReaderContext | undefined {
    const { directives } = this;
    return directives.length > MAX_DIRECTIVE_CHARACTERS ? undefined : { kind: "turtle", directives };
  }

  /** That of the last token, counted from the start of the parser's text. */
  line(): number {
    return this.lineOfToken;
  }

  isBetweenStatements(): boolean {
    const hasEnded = this.lastType === "." || this.lastType === "}";
    return hasEnded && !this.isInGraph && (this.parser as unknown as Internals)._lexer._input === "";
  }

  noteReadElsewhere(hasNamedGraphs: boolean): void {
    this.findings.hasNamedGraphs ||= hasNamedGraphs;
    this.textWithoutToken = 0;
  }

  private noteDirective(directive: string): void {
    if (this.directives.length <= MAX_DIRECTIVE_CHARACTERS) this.directives += `${directive} `;
  }
}
