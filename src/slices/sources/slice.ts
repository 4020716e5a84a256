// A loaded slice. Whatever its source, it goes through the same checks here.
import type { DecodedSlice } from "../encodings/decode";
import { LIMITS, TOO_LARGE } from "../limits";
import type { Marker } from "../markup/markers";
import { findMarkers } from "../markup/markers";
import type { Surroundings } from "../markup/regions";
import type { DocumentStart } from "../markup/structure";
import { describeOpenEnd, documentStartOf } from "../markup/structure";

export interface SliceText extends DecodedSlice {
  isRedirected?: boolean;
}

/** What gets saved or checked out under the name of an HTML file. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\{\\rtf1/, "is rich text (RTF), not HTML. Save it as plain text; in TextEdit, with Format > Make Plain Text"],
  [/^version https:\/\/git-lfs\./, "is a Git LFS pointer, not the file itself. Run git lfs pull"],
  [/^%PDF-\d/, "is a PDF, not HTML"],
];

export class Slice {
  readonly text: string;
  readonly size: number;
  readonly doubts: string[];
  readonly documentStart?: DocumentStart;
  private readonly readings = new Map<Surroundings, { markers: Marker[]; openEnd?: string }>();

  /** Throws a sentence on why the text cannot be a slice. */
  constructor(readonly source: SliceText) {
    const { origin } = source;
    this.size = source.text.length > LIMITS.sliceSize ? Infinity : Buffer.byteLength(source.text);
    if (this.size > LIMITS.sliceSize) throw new Error(`${origin} ${TOO_LARGE}.`);
    const text = (this.text = source.text.replace(/^\uFEFF+/, ""));
    this.doubts = [...source.doubts];
    if (text.includes("\0")) throw new Error(`${origin} has NUL characters, as UTF-16 has when it is read as UTF-8.`);
    if (text.includes("\uFFFD")) {
      this.doubts.push(`${origin} has the character U+FFFD, which is left when text is read in the wrong encoding.`);
    }
    const format = OTHER_FORMATS.find(([signature]) => signature.test(text));
    if (format) throw new Error(`${origin} ${format[1]}.`);
    this.documentStart = documentStartOf(text);
  }

  /** The same text is read otherwise in <svg> or <title>. */
  readIn(surroundings: Surroundings): { markers: Marker[]; openEnd?: string } {
    const reading = this.readings.get(surroundings) ?? {
      markers: findMarkers(this.text, { surroundings, most: LIMITS.placesInSlice + 1 }),
      openEnd: describeOpenEnd(this.text, surroundings),
    };
    this.readings.set(surroundings, reading);
    return reading;
  }
}
