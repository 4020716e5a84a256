/** Whether a file is written as an ES module, whatever it is compiled to. */
export const usesImports = (source: string): boolean => /^\s*(import\s+[\w{*"']|export\s+default\b)/m.test(source);
