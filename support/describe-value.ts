/** Names a value for an error message, without printing anything long. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (typeof value === "function") return value.name ? `the function ${value.name}` : "a function";
  if (Array.isArray(value)) return "an array";
  if (typeof value !== "object" || value === null) return String(value);
  const className = (value.constructor as { name?: string } | undefined)?.name;
  return className && className !== "Object" ? `an instance of ${className}` : "an object";
}

/** The text of whatever was thrown or reported: plugins use strings and plain objects as well as errors. */
export function messageOf(problem: unknown): string {
  if (typeof problem === "string") return problem;
  const message = (problem as { message?: unknown } | null | undefined)?.message;
  return typeof message === "string" && message ? message : describeValue(problem);
}
