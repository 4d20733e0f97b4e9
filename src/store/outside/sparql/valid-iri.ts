/** The production `IRI` of RFC 3987. Our readers take more than that, and a strict store refuses a request for it. */
import { isIPv6 } from "node:net";

const PLANES = Array.from("123456789ABCD", (plane) => `\\u{${plane}0000}-\\u{${plane}FFFD}`).join("");
const UCS = `\\u00A0-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFEF${PLANES}\\u{E1000}-\\u{EFFFD}`;
const PRIVATE_USE = "\\uE000-\\uF8FF\\u{F0000}-\\u{FFFFD}\\u{100000}-\\u{10FFFD}";
const PLAIN = `\\w\\-.~!$&'()*+,;=%${UCS}`;

const AUTHORITY = `(?:[${PLAIN}:]*@)?(?:\\[(?<address>[\\dA-Fa-f:.]+)\\]|[${PLAIN}]*)(?::\\d*)?`;
const PATH = `[${PLAIN}:@/]*`;
const HIERARCHY = `(?://${AUTHORITY}(?:/${PATH})?|(?!//)${PATH})`;
const IRI = new RegExp(
  `^[A-Za-z][A-Za-z\\d+.-]*:${HIERARCHY}(?:\\?[${PLAIN}${PRIVATE_USE}:@/?]*)?(?:#[${PLAIN}:@/?]*)?$`,
  "u",
);
const STRAY_PERCENT = /%(?![\da-f]{2})/i;

export function isAbsoluteIri(text: string): boolean {
  const match = IRI.exec(text);
  if (match === null || STRAY_PERCENT.test(text)) return false;
  const address = match.groups?.address;
  return address === undefined || isIPv6(address);
}
