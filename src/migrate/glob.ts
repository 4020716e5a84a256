/** For one name: `*` stops at a colon, as npm-run-all has it, `**` does not, and `{a,b}` is either. */
export function matchesGlob(name: string, pattern: string): boolean {
  const source = pattern
    .replace(/[.+?^$()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, (stars) => (stars === "*" ? "[^:]*" : ".*"))
    .replace(/\{([^{}]+)\}|[{}]/g, (brace, choices?: string) =>
      choices ? `(${choices.replace(/,/g, "|")})` : `\\${brace}`,
    );
  return new RegExp(`^${source}$`).test(name);
}
