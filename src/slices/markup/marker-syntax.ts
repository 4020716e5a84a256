// Reads the text of a comment: as a marker, as a slip for one, or as none of our business.

/** What a marker asks for. */
export interface SliceRequest {
  name: string;
  params: ReadonlyMap<string, string>;
  /** Equal for equal requests. */
  key: string;
}

export interface Slip {
  reason: string;
  /** Set where the comment may as well be another tool's. It is a slip only if there is a slice of this name. */
  ifSliceExists?: string;
}

// White space, and what comes along unseen when text is pasted. Input methods for Chinese and Japanese type ： and ＝.
const GAP = "[\\s\\u00ad\\u200b-\\u200f\\u2060]*";
const KEYWORDS = new RegExp(`^-*${GAP}inject${GAP}[:：]${GAP}`, "i");
const NAME_FIRST = /^name(?![\w-])/i;
const NAME_LATER = /^[^\s=]+\s*=[^]*[\s"']name\s*=/i;
const KEY = "[\\p{L}\\p{N}_$][\\p{L}\\p{M}\\p{N}_$.:-]*";
/** Made when first needed: with its Unicode classes, it takes longer to compile than a small site to fill. */
let attribute: RegExp | undefined;
const NO_PARAMS: ReadonlyMap<string, string> = new Map();

export function createRequest(name: string, params: ReadonlyMap<string, string> = NO_PARAMS): SliceRequest {
  return { name, params, key: params.size === 0 ? name : `${name}\0${JSON.stringify([...params])}` };
}

export function readComment(text: string): SliceRequest | Slip | undefined {
  const keywords = KEYWORDS.exec(text);
  const rest = keywords ? text.slice(keywords[0].length) : "";
  if (!NAME_FIRST.test(rest) && !NAME_LATER.test(rest)) return findSlip(text);
  const parsed = parseAttributes(rest);
  return typeof parsed === "string" ? { reason: parsed } : parsed;
}

/** Returns the request, or why there is none. */
function parseAttributes(typed: string): SliceRequest | string {
  let length = typed.length;
  while (typed[length - 1] === "-") length--;
  const text = typed.slice(0, length);
  attribute ??= new RegExp(`(${KEY})(?:\\s*([=＝])\\s*(?:"([^"]*)"|'([^']*)'|([^\\s"']\\S*))?)?${GAP}`, "uy");

  let name: string | undefined;
  const params = new Map<string, string>();
  for (let at = 0; at < text.length; at = attribute.lastIndex) {
    attribute.lastIndex = at;
    const match = attribute.exec(text);
    if (!match) {
      if (/^(\s*[–—]+|-?\/?)>/.test(text.slice(at))) return "its end is no attribute, and is not -->";
      return `${JSON.stringify(text.slice(at, at + 20).trim())} is no attribute`;
    }
    const [, , equals, double, single, bare] = match as (string | undefined)[];
    const key = match[1];
    const value = double ?? single ?? bare;
    if (equals && value === undefined) {
      return attribute.lastIndex < text.length ? `the quote after ${key}= is never closed` : `${key}= has no value`;
    }
    if (bare && /^[“”„‘’‚«»＂＇「『`´″]/.test(bare)) return `${key}= has typographic quotes in place of " or '`;
    if (bare && /^&(quot|#34|#39|apos);/.test(bare)) return `${key}= has a character reference in place of its quote`;
    if (bare && /["'<>]/.test(bare)) return `the value of ${key}= needs quotes on both sides`;
    const isName = key.toLowerCase() === "name";
    if (isName ? name !== undefined : params.has(key)) return `${key} is given twice`;
    if (!isName) params.set(key, value ?? "");
    else if (!(name = value?.trim())) break;
  }
  return name ? createRequest(name, params) : "it names no slice";
}

/** Whether one letter too many, too few or wrong, or two that have changed places, is all that differs. */
function isTypoOf(word: string, typed: string): boolean {
  let same = 0;
  while (same < word.length && word[same] === typed[same]) same++;
  const [a, b] = [word.slice(same), typed.slice(same)];
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || b === a[1] + a[0] + a.slice(2);
}

const TWO_WORDS = /^[^a-z]*([a-z]+?)(?:[^a-z=]+|=|(?=name))([a-z]+)\s*=/;
/** As in gulp-inject's `inject:js`. */
const KINDS_OF_FILE = /^(js|css|html|svg|s[ac]ss|less|json)$/i;

function findSlip(comment: string): Slip | undefined {
  const text = comment.slice(0, 500).normalize("NFKC");
  const lowerCase = text.toLowerCase().replace(/[\u00ad\u200b-\u200f\u2060]/g, "");
  // Words in another script before ours make the comment prose, and a second <!-- has put a marker out of use.
  if (/^[^a-z]*([\u00c0-\u1fff\u3040-\ud7ff]|<!--)/.test(lowerCase)) return undefined;
  const [, first, second] = TWO_WORDS.exec(lowerCase) ?? [];
  const isMeant =
    (first && isTypoOf("inject", first) && isTypoOf("name", second)) ||
    /^[^a-z]*inject\s+[\w-]+\s*=[^]*\sname\s*=/.test(lowerCase) ||
    /^[^a-z]*inject\s+name\s*(:\s*)?["'“‘]/.test(lowerCase);
  if (isMeant) return { reason: "it must start with inject:name=, in plain letters" };
  if (/^[^a-z]*inject\s*(:\s*=?|=)\s*["'“‘]/.test(lowerCase)) return { reason: "the word name is missing" };

  const guess = /^\W*inject\s*:\s*(?:\w+\s*=\s*["']?)?([^\s"'=]+?)(?:\.html?)?["']?(?:\s+[\w-]+\s*=[^]*|[\s-]*)$/i.exec(
    text,
  );
  if (!guess || KINDS_OF_FILE.test(guess[1])) return undefined;
  return { reason: "the name of a slice goes after inject:name=", ifSliceExists: guess[1] };
}
