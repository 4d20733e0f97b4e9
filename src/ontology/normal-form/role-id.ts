/** Twice the number of a property, plus one for its inverse. */
export type RoleId = number;

export function inverseOf(role: RoleId): RoleId {
  return role ^ 1;
}
