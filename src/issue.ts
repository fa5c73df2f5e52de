/** A reason to doubt a result. `path` is like `products[1].unit_cost`, or "" for the whole document. */
export interface Issue {
  code: string;
  path: string;
  message: string;
}

export function childPath(parent: string, key: string | number): string {
  if (typeof key === "number") return `${parent}[${key}]`;
  return parent === "" ? key : `${parent}.${key}`;
}

export function describeIssues(issues: readonly Issue[], most = 3): string {
  const shown = issues.slice(0, most).map(({ path, message }) => (path === "" ? message : `${path}: ${message}`));
  if (issues.length > most) shown.push(`and ${issues.length - most} more`);
  return shown.reduce((all, next) => (all ? `${all.replace(/\.$/, "")}; ${next}` : next), "");
}

export function pathSteps(path: string): (string | number)[] {
  return [...path.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([key, index]) => (index === undefined ? key : Number(index)));
}

export function valueAt(data: unknown, path: string): unknown {
  return pathSteps(path).reduce((value, step) => (value as Record<string | number, unknown> | null)?.[step], data);
}

/** `products[1].name` and `products[2].name` are both the field `products[].name`. */
export function fieldPath(path: string): string {
  return path.replace(/\[\d+\]/g, "[]");
}
