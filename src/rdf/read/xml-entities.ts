const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }),
);

const MAX_ENTITY_CHARACTERS = 1_000_000;
const MAX_ENTITY_DEPTH = 64;
/** All expansions together may come to this, plus `EXPANSION_FACTOR` times the text read. */
const FREE_EXPANSION_CHARACTERS = 10_000_000;
const EXPANSION_FACTOR = 50;

/** Comments and quoted strings are matched too, so that a declaration inside one is passed over. */
const DOCTYPE_PART =
  /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)|"[^"]*"|'[^']*'/g;
const CHARACTER_REFERENCE = /&(#x[0-9a-fA-F]+|#[0-9]+);/g;
const REFERENCE = /&([^\s&;]+);/g;

/**
 * The general entities of an XML document. They are expanded when used, within limits, and external ones are never
 * read. A fault is thrown as a plain `Error`, to which the parser's caller adds the place.
 */
export class XmlEntities {
  /** Replacement texts; `undefined` for an external entity. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly expanded = new Map(PREDEFINED);
  private allowance = FREE_EXPANSION_CHARACTERS;

  /** Takes the place of a saxes parser's `ENTITIES`. */
  readonly table = new Proxy<Record<string, string>>({}, { get: (_, name) => this.use(String(name)) });

  /** Takes the declarations from the text of a document type declaration. The first of a name is binding. */
  declare(doctype: string): void {
    for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(DOCTYPE_PART)) {
      if (name === undefined || this.declared.has(name)) continue;
      const value: string | undefined = doubleQuoted ?? singleQuoted;
      this.declared.set(
        name,
        value?.replace(CHARACTER_REFERENCE, (_, reference: string) => characterOf(reference)),
      );
    }
  }

  noteTextRead(characters: number): void {
    this.allowance += characters * EXPANSION_FACTOR;
  }

  private use(name: string): string {
    const text = this.expand(name, []);
    this.spend(text.length);
    return text;
  }

  private spend(characters: number): void {
    this.allowance -= characters;
    if (this.allowance < 0) {
      throw new Error(`entities expand to more than the limit of ${EXPANSION_FACTOR} times the size of the document`);
    }
  }

  private expand(name: string, enclosing: readonly string[]): string {
    const known = this.expanded.get(name);
    if (known !== undefined) return known;

    const replacement = this.replacementOf(name);
    if (enclosing.includes(name)) throw new Error(`the entity &${name}; is defined by itself`);
    if (enclosing.length === MAX_ENTITY_DEPTH) {
      throw new Error(`entities are nested deeper than the limit of ${MAX_ENTITY_DEPTH}`);
    }
    const path = [...enclosing, name];
    let length = replacement.length;
    const text = replacement.replace(REFERENCE, (whole, reference: string) => {
      const part = reference.startsWith("#") ? characterOf(reference) : this.expand(reference, path);
      length += part.length - whole.length;
      if (length > MAX_ENTITY_CHARACTERS) {
        throw new Error(`the entity &${name}; expands to more than the limit of ${MAX_ENTITY_CHARACTERS} characters`);
      }
      return part;
    });
    this.spend(text.length);
    this.expanded.set(name, text);
    return text;
  }

  private replacementOf(name: string): string {
    if (!/^[^\s<>"'&=]{1,200}$/.test(name)) throw new Error('expected an entity name after "&": write "&" as "&amp;"');
    if (!this.declared.has(name)) throw new Error(`the entity &${name}; is not declared`);
    const replacement = this.declared.get(name);
    if (replacement === undefined) throw new Error(`the entity &${name}; is external, and those are never read`);
    if (replacement.includes("<")) throw new Error(`the entity &${name}; holds markup, which is not supported`);
    return replacement;
  }
}

function characterOf(reference: string): string {
  const code = Number(reference.replace("#", "0"));
  const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  if (!isCharacter) throw new Error(`&${reference}; is not a character`);
  return String.fromCodePoint(code);
}
