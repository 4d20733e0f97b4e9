import type { Api } from "../api.js";

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export async function call<Name extends keyof Api>(
  name: Name,
  request: Api[Name]["request"],
  { signal, token }: { readonly signal?: AbortSignal; readonly token?: string } = {},
): Promise<Api[Name]["response"]> {
  const body = new URLSearchParams(Object.entries(request).map(([field, value]) => [field, String(value)]));
  const headers = token === undefined ? undefined : { Authorization: `Bearer ${token}` };
  const response = await fetch(`workbench/${name}`, { method: "POST", body, headers, signal }).catch(() => {
    signal?.throwIfAborted();
    throw new Error("The server cannot be reached. Is it still running?");
  });
  if (!response.ok) throw new Refusal(response.status, (await response.text()).trim() || response.statusText);
  return (await response.json()) as Api[Name]["response"];
}
