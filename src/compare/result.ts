export interface CompareOptions {
  /** The browser's executable. By default an installed one is looked for; with `false` no page is opened. */
  browser?: string | false;
  /** The URL at which both folders are served. By default it is read from the first. */
  publicPath?: string;
  /** Where the HTML report goes. By default, into a new temporary folder. */
  report?: string;
  /** How long a page may take to load. */
  timeoutSeconds?: number;
  /** Of more pages than this, a sample is opened. */
  maxPages?: number;
  /** Files to leave out, as paths in the folders, with `*` and `**`. */
  ignore?: string[];
  /** Where to look for installed tools. By default, the working directory. */
  project?: string;
  /** The current step, which replaces the last. */
  onProgress?: (text: string) => void;
  /** A line that should stay on the screen, such as that tools are being installed. */
  onNotice?: (line: string) => void;
  signal?: Abort;
}

/** As much of an AbortSignal as is needed. Node 14 has none of its own. */
export interface Abort {
  readonly aborted: boolean;
  addEventListener(event: "abort", listener: () => void): void;
  removeEventListener(event: "abort", listener: () => void): void;
}

export type FindingKind =
  | "gone"
  | "renamed"
  | "reference"
  | "not-loaded"
  | "manifest"
  | "content"
  | "syntax"
  | "styles"
  | "exports"
  | "size"
  | "error"
  | "request"
  | "hang"
  | "text"
  | "structure"
  | "picture";

export interface Finding {
  kind: FindingKind;
  message: string;
  /** The files or pages in which it was seen. */
  where: string[];
  /** Examples, in the site's own text. */
  details: string[];
  cause?: string;
  fix?: string;
}

export interface Size {
  files: number;
  bytes: number;
  gzipBytes: number;
}

export type Sizes = Record<"scripts" | "styles" | "pages" | "other" | "total", Size>;

export interface PageResult {
  name: string;
  /** An "entry" is a page that was made up for scripts that have none. A "route" is a link that is no file. */
  source: "file" | "entry" | "route";
  outcome: "same" | "different" | "not-compared";
}

export interface Comparison {
  before: string;
  after: string;
  /** "incomplete": no difference was found, but a check that matters could not be made. */
  verdict: "same" | "different" | "incomplete";
  /** Whether the verdict is "same". */
  verified: boolean;
  differences: Finding[];
  /** Faults that both folders have. */
  sharedFaults: Finding[];
  /** Changes that no user would notice. */
  notes: Finding[];
  /** Why the comparison is incomplete. */
  obstacles: string[];
  notChecked: string[];
  blockedRequests: string[];
  publicPath: string;
  /** The name and version of the browser that opened the pages. */
  browser: string | null;
  pages: { total: number; opened: PageResult[] };
  sizes: { before: Sizes; after: Sizes };
  /** The path of the HTML report, unless it could not be written. */
  report: string | null;
}

export interface Both<Value> {
  before: Value;
  after: Value;
}
