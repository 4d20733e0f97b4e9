export const CHUNK_CHARACTERS = 1 << 16;

/**
 * A head, the text of each item and a tail, in chunks. An `undefined` item is a pause, and gives an empty chunk.
 * A chunk is joined, not concatenated, so that it is one flat string and keeps none of its parts alive.
 */
export function* chunked<Item>(
  head: string,
  items: Iterable<Item | undefined>,
  write: (item: Item) => string,
  tail: () => string,
): Iterable<string> {
  let parts = [head];
  let length = head.length;
  for (const item of items) {
    if (item === undefined) {
      yield "";
      continue;
    }
    const text = write(item);
    parts.push(text);
    length += text.length;
    if (length >= CHUNK_CHARACTERS) {
      yield parts.join("");
      [parts, length] = [[], 0];
    }
  }
  const rest = parts.join("") + tail();
  if (rest !== "") yield rest;
}
