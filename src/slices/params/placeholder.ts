/** A `{{key}}` that a parameter fills. */
export interface Placeholder {
  key: string;
  start: number;
  end: number;
  /** The parameter's text. Each language that it stands in escapes it in turn, from the innermost outwards. */
  value: string;
  /** Set where the escape may not be what was meant. Completes a sentence that starts with the placeholder. */
  doubt?: string;
}

/** Code in one language. Each placeholder stands between the text of its own index and the next. */
export interface Template {
  texts: string[];
  placeholders: Placeholder[];
}

export class UnsafePlace extends Error {
  constructor(
    readonly placeholder: Placeholder,
    readonly place: string,
    readonly advice: string,
  ) {
    super(`{{${placeholder.key}}} cannot be escaped ${place}.`);
  }
}

/** For a place that has no escapes, and so takes only a value that means nothing there. */
export function expectInert(placeholder: Placeholder, place: string): void {
  if (/["'`<>&\\$;(){}[\]\r\n]|^[/?!-]|[?*/-]$/.test(placeholder.value)) {
    throw new UnsafePlace(placeholder, place, "Only plain words and numbers can stand there.");
  }
}

/** Escapes the first character too, for a value that would otherwise go on with the text before it. */
export function escapeFirst(text: string, escape: (character: string) => string): string {
  return text.replace(/^[^\\&\x80-\uffff]/, escape);
}
