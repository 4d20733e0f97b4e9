const PIECE_LENGTH = 1 << 14;

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Writes JSON-LD in streaming document form: `@context`, `@type` and `@id` before a node's other keys. For any other
 * order the parser has to buffer the document, and then takes time quadratic in the number of typed nodes.
 */
export class StreamingOrder {
  private readonly typeKeys = new Set(["@type"]);
  private piece = "";

  /** Learns the aliases of `@type`. Their scope does not matter, since moving any other key does no harm. */
  noteContext(context: unknown): void {
    const pending = [context];
    for (const value of pending) {
      if (typeof value !== "object" || value === null) continue;
      for (const [term, definition] of Object.entries<unknown>({ ...value })) {
        if ((isJsonObject(definition) ? definition["@id"] : definition) === "@type") this.typeKeys.add(term);
        pending.push(definition);
      }
    }
  }

  /** A piece ends after each context, so that its aliases can be noted before the keys that follow are ordered. */
  *pieces(document: unknown): Generator<string> {
    yield* this.write(document);
    yield this.takePiece();
  }

  private *write(value: unknown): Generator<string> {
    if (Array.isArray(value)) yield* this.writeArray(value);
    else if (isJsonObject(value)) yield* this.writeObject(value);
    else this.piece += JSON.stringify(value);
    if (this.piece.length >= PIECE_LENGTH) yield this.takePiece();
  }

  private *writeArray(members: readonly unknown[]): Generator<string> {
    this.piece += "[";
    for (const [index, member] of members.entries()) {
      if (index > 0) this.piece += ",";
      yield* this.write(member);
    }
    this.piece += "]";
  }

  private *writeObject(object: Record<string, unknown>): Generator<string> {
    this.piece += "{";
    let separator = "";
    if ("@context" in object) {
      this.piece += `"@context":${JSON.stringify(object["@context"])}`;
      separator = ",";
      yield this.takePiece();
    }
    const keys = Object.keys(object).filter((key) => key !== "@context");
    for (const key of keys.sort((left, right) => this.rank(left) - this.rank(right))) {
      this.piece += `${separator}${JSON.stringify(key)}:`;
      separator = ",";
      yield* this.write(object[key]);
    }
    this.piece += "}";
  }

  private rank(key: string): number {
    if (this.typeKeys.has(key)) return 0;
    return key === "@id" ? 1 : 2;
  }

  private takePiece(): string {
    const { piece } = this;
    this.piece = "";
    return piece;
  }
}
