import { PLAIN_NAME } from "../../rdf/prefixes.js";
import { iri, iriText, isBlankNode, isIri, type Resource } from "../../rdf/term.js";
import type { Exchange } from "../server/exchange.js";
import { HttpError } from "../server/http-error.js";
import { readBody } from "../server/request-body.js";
import type { Settings } from "../server/settings.js";

/** The fields of a request. */
export class Form {
  private constructor(private readonly exchange: Exchange) {}

  static async read(exchange: Exchange): Promise<Form> {
    exchange.parameters.add((await readBody(exchange)).toString("latin1"));
    return new Form(exchange);
  }

  get settings(): Settings {
    return this.exchange.settings;
  }

  get offset(): number {
    const text = this.optional("offset") ?? "0";
    if (!/^\d{1,15}$/.test(text)) throw new HttpError(400, "offset must be a whole number");
    return Number(text);
  }

  optional(name: string): string | undefined {
    return this.exchange.parameters.all(name).at(0);
  }

  text(name: string): string {
    const text = this.optional(name);
    if (text === undefined) throw new HttpError(400, `the field ${name} is missing`);
    return text;
  }

  resource(name: string): Resource {
    const text = this.text(name);
    if (isIri(text) && iri(iriText(text)) === text) return text;
    if (isBlankNode(text) && text.startsWith("_:") && PLAIN_NAME.test(text.slice(2))) return text;
    throw new HttpError(400, `${name} must be an IRI in angle brackets, or a blank node`);
  }
}
