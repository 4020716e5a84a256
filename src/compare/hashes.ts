// Tells the parts of a name or a text that change with every build from those that mean something.

const WORDS = /^(?:[A-Z]?[a-z]{3,}(?![a-z])|[A-Z]{2,}(?![A-Z]{2})|(?<![^_-])[a-z]{2}(?![a-z])|\d+(?!\d)x?|[_-])+$/;
const BASE64_SUFFIX = /([.-])([\w-]{8}|\w{9,})(?=(?:\.(?:chunk|min|bundle))?(?:\.[a-z\d]{2,5}){1,3}$)/;

const isMixed = (hex: string): boolean => /\d/.test(hex) && /[a-f]/.test(hex);

/** `main.0a1b2c3d.js` gives `main.#.js`. */
export function withoutHash(name: string): string {
  const plain = name.replace(/(?<![a-z\d])[a-f\d]{4,}(?![a-z\d])/gi, (hex, at: number) => {
    const startsName = at === 0 || name[at - 1] === "/";
    // Digits alone may be a date or an id, unless they stand where webpack puts a hash.
    if (/^\d+$/.test(hex)) return hex.length >= 13 || (hex.length >= 8 && name[at - 1] === ".") ? "#" : hex;
    return hex.length >= 8 || (isMixed(hex) && !startsName) ? "#" : hex;
  });
  if (plain !== name) return plain;
  return name.replace(BASE64_SUFFIX, (all, mark: string, word: string) =>
    word.length > 43 || WORDS.test(word) || !/[A-Z\d]/.test(word) ? all : `${mark}#`,
  );
}

export const hasHash = (name: string): boolean => withoutHash(name) !== name;

/** By chance a hash can look like a word or a number. This matches it to the name of the other build, which does not. */
export function fitsHashedName(name: string, hashed: string): boolean {
  if (name.length !== hashed.length) return false;
  const parts = withoutHash(hashed).split("#");
  const escaped = parts.map((part) => part.replace(/[^\w]/g, "\\$&"));
  return parts.length > 1 && new RegExp(`^${escaped.join("[\\w-]+")}$`).test(name);
}

/** Whether a file is named by its chunk's id or by its hash alone, so that its name says nothing of its content. */
export const isNumbered = (name: string): boolean =>
  /(?:^|\/)(?:chunk[.-])?(?:\d+|#)(?:[._-](?:#|\d+|chunk|bundle|min|async|[a-z]+))*\.(?:m?js|css)$/.test(
    withoutHash(name),
  );

const TIME = String.raw`\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[AP]M)?(?:Z|\s?(?:GMT|UTC)?[+-]\d\d:?\d\d|\s(?:GMT|UTC))?`;
const DAY = String.raw`\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/\d\d?/\d{4}|[A-Z][a-z]{2,8} \d\d?,? \d{4}|\d\d? [A-Z][a-z]{2,8} \d{4}`;
const TIMESTAMP = new RegExp(String.raw`(?:${DAY})(?:T|,? )${TIME}|\b1\d{9}(?:\d{3})?\b`, "g");
/** Wide enough for any time zone. */
const NEAR_MS = 26 * 3600_000;

/** Replaces hashes, and times close to `builtAt`, with `#`. */
export function withoutBuildMarks(text: string, builtAt: number): string {
  return text
    .replace(TIMESTAMP, (stamp) => {
      const time = /^\d+$/.test(stamp) ? Number(stamp.padEnd(13, "0")) : Date.parse(stamp);
      return Math.abs(time - builtAt) < NEAR_MS ? "#" : stamp;
    })
    .replace(/\bsha(?:256|384|512)-[\w+/]+=*/g, "#")
    .replace(/(?<![\w@~.-])[\w@~.-]{1,200}\.[a-z][a-z\d]{1,4}\b(?:\?(?:\w+=)?[a-f\d]{4,}\b)?/g, (name) =>
      withoutHash(name.split("?")[0]),
    )
    .replace(/(?<![a-z\d#])[a-f\d]{7,}(?![a-z\d])/gi, (hex) => (isMixed(hex) ? "#" : hex));
}
