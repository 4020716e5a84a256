type Env = Record<string, unknown>;

/** The first argument of a config function. A value that starts with a dot was given as `--env.name`. */
export function envFrom(values: string[], cliMajor: number | undefined): unknown {
  const isOldCli = cliMajor !== undefined && cliMajor < 4;
  // webpack-cli 3 passes bare words as they are.
  if (isOldCli && values.every((value) => !/^\.|=/.test(value))) return values.length > 1 ? values : values[0];

  const env: Env = isOldCli ? {} : { WEBPACK_BUNDLE: true, WEBPACK_BUILD: true };
  for (const value of values) {
    const [, path = "", text] = /^\.?([^=]*)(?:=(.*))?$/s.exec(value) ?? [];
    const keys = path.split(/\.(?!$)/);
    const last = keys.pop() as string;
    const holder = keys.reduce((parent, key) => {
      if (!Object.keys(parent).includes(key) || typeof parent[key] !== "object") parent[key] = {};
      return parent[key] as Env;
    }, env);
    holder[last] = text === undefined ? true : text || undefined;
  }
  return env;
}
