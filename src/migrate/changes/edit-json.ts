// Sets one value in the text of a JSON file. Every other character stays, and what is new is laid out like the rest.

interface Member {
  key: string;
  start: number;
  keyEnd: number;
  value: Value;
}

interface Value {
  start: number;
  end: number;
  /** Only an object has them. */
  members?: Member[];
}

interface Layout {
  /** Empty for an object on one line. */
  newline: string;
  indent: string;
  step: string;
  colon: string;
}

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\]]|[^\s,:{}[\]"]+/g;

/** `text` must be valid JSON with an object at the top. Missing objects on the way to the value are made. */
export function setInJson(text: string, path: readonly string[], value: string): string {
  const top = locateValues(text);
  let holder = top;
  for (const [depth, key] of path.entries()) {
    // Of two equal keys, JSON.parse takes the last.
    const member = holder.members?.filter((each) => each.key === key).pop();
    const rest = path.slice(depth + 1);
    const layout = layoutOf(text, holder, top);
    if (!member) return insert(text, holder, key, render(rest, value, layout), layout, depth > 0);
    if (rest.length === 0 || !member.value.members?.length) {
      return text.slice(0, member.value.start) + render(rest, value, layout) + text.slice(member.value.end);
    }
    holder = member.value;
  }
  return text;
}

function locateValues(text: string): Value {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: word, index = 0 }) => ({ word, start: index }));
  let at = 0;
  const read = (): Value => {
    const { word, start } = tokens[at++];
    if (word !== "{" && word !== "[") return { start, end: start + word.length };
    const members: Member[] = [];
    while (!["}", "]"].includes(tokens[at].word)) {
      if (word === "[") {
        read();
        continue;
      }
      const name = tokens[at++];
      const keyEnd = name.start + name.word.length;
      members.push({ key: JSON.parse(name.word) as string, start: name.start, keyEnd, value: read() });
    }
    return { start, end: tokens[at++].start + 1, members: word === "{" ? members : undefined };
  };
  return read();
}

function layoutOf(text: string, holder: Value, top: Value): Layout {
  const lineStart = ({ start, members }: Value): string[] =>
    /(\r?\n)([ \t]*)$/.exec(text.slice(start, members?.[0]?.start ?? start))?.slice(1) ?? ["", ""];
  const [newline, indent] = lineStart(holder);
  const first = holder.members?.[0];
  return {
    newline,
    indent,
    step: lineStart(top)[1],
    colon: first ? text.slice(first.keyEnd, first.value.start) : ": ",
  };
}

function render([key, ...rest]: readonly string[], value: string, layout: Layout): string {
  if (key === undefined) return JSON.stringify(value);
  const { newline, indent, step, colon } = layout;
  const member = JSON.stringify(key) + colon + render(rest, value, { ...layout, indent: indent + step });
  const space = colon.endsWith(" ") ? " " : "";
  return newline ? `{${newline}${indent}${step}${member}${newline}${indent}}` : `{${space}${member}${space}}`;
}

/** A sorted list stays sorted, as a package manager would keep it. */
function insert(text: string, holder: Value, key: string, value: string, layout: Layout, maySort: boolean): string {
  const members = holder.members ?? [];
  const added = JSON.stringify(key) + layout.colon + value;
  const comma = `,${layout.newline ? layout.newline + layout.indent : layout.colon.endsWith(" ") ? " " : ""}`;
  const comesBefore = (a: string, b: string): boolean => a.localeCompare(b, "en") <= 0;
  const isSorted = members.every((member, index) => index === 0 || comesBefore(members[index - 1].key, member.key));
  const next = maySort && isSorted ? members.find((member) => comesBefore(key, member.key)) : undefined;
  if (next) return text.slice(0, next.start) + added + comma + text.slice(next.start);
  const last = members[members.length - 1] as Member | undefined;
  const at = last?.value.end ?? holder.start + 1;
  return text.slice(0, at) + (last ? comma : "") + added + text.slice(at);
}
