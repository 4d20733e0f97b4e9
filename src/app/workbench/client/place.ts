/** Where the user is. It lives in the URL's fragment, so that the back button and links work. */

const FIELDS = ["view", "query", "page", "term", "fact"] as const;

export type Place = { readonly [Field in (typeof FIELDS)[number]]?: string };

const listeners: ((place: Place) => void)[] = [];

export function currentPlace(): Place {
  const fields = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(FIELDS.map((name) => [name, fields.get(name) ?? undefined]));
}

export function fragmentOf(place: Place): string {
  const fields = FIELDS.flatMap((name) => (place[name] === undefined ? [] : [[name, place[name]]]));
  return `#${new URLSearchParams(fields)}`;
}

/** A field that is given as `undefined` is dropped. */
export function go(changes: Place): void {
  const fragment = fragmentOf({ ...currentPlace(), ...changes });
  if (fragment !== fragmentOf(currentPlace())) history.pushState(null, "", fragment);
  announce();
}

export function followPlace(listener: (place: Place) => void): void {
  listeners.push(listener);
  listener(currentPlace());
}

function announce(): void {
  for (const listener of listeners) listener(currentPlace());
}

addEventListener("popstate", announce);
