// What the doctor and the processes that it starts tell each other. A trial is one build, in a process of its own.
import type { BundleFault, InstalledWebpack, Reliance } from "../../compat";
import type { Finding } from "./report";

/** The variable that tells a process where its plan is. */
export const PLAN_FILE = "WEBPACK_PLUGIN_BRIDGE_DOCTOR";
export const DEFAULT_TIMEOUT_SECONDS = 30;
/** Minimizers, loaders and webpack itself do long work in a large project, and get this many times the timeout. */
export const PATIENCE_WITH_WORK = 10;

export interface Request {
  configs: string[];
  env: string[];
  configNames: string[];
  mode?: string;
  nodeEnv?: string;
  skip: string[];
  timeoutSeconds: number;
}

export interface Project {
  configs: string[];
  webpack: InstalledWebpack;
}

/** `load` is `wrap` for a plugin that is also loaded through requireLegacy. */
export type Treatment = "wrap" | "load" | "omit";

export interface Changes {
  /** By the id of a plugin or loader. */
  treatments: Record<string, Treatment | undefined>;
  /** By the key of an import. A stub stands in for a module that cannot be loaded. */
  imports: Record<string, "legacy" | "stub" | undefined>;
  /** Adds an old plugin that does nothing, since legacy() gives a build with any old plugin webpack 4's runtime. */
  hasControl?: boolean;
}

export interface Plan extends Changes {
  request: Request;
  project: Project;
  /** The temporary folder. */
  scratch: string;
  /** Set when the project's own command is examined, and not its config. */
  command?: { doctorPid: number };
}

export interface Site {
  file: string;
  line: number;
  column?: number;
}

/** A module that the project's own code imports. */
export interface Import {
  /** Its file, or `webpack#<export>`. */
  key: string;
  request: string;
  /** Set when the importer is written with `import`. It starts at the working directory, as there is no `require`. */
  esmRequest?: string;
  /** What the config calls it. */
  variable?: string;
  /** Whether the config takes one export of it. */
  isNamed?: boolean;
}

/** Whatever a finding can be put down to. Instances of one class are one subject. */
export interface Subject {
  id: string;
  kind: "plugin" | "loader" | "option" | "build";
  name: string;
  package: string | null;
  version: string | null;
  /** Where it is defined. */
  site?: Site;
  import?: Import;
  /** How the config makes it: with `new`, by a call, or not at all. */
  form?: "new" | "call";
  /** The config already passes it to legacy(). */
  isWrapped?: boolean;
  isSkipped?: boolean;
  /** Part of webpack or of this package. */
  isBuiltIn?: boolean;
}

export interface Advice {
  api: string;
  replacement: string;
  /** Whether legacy() puts the API back. Undefined for one that the catalogue does not list. */
  isRestored?: boolean;
}

export interface Observation extends Advice {
  /** `use` is an old API met on webpack 4; `probe` is a read on 5 of a member that is gone; `timeout` is a costly `crash`. */
  kind: "warning" | "use" | "probe" | "crash" | "timeout";
  status: Finding["status"];
  message: string;
  site?: Site;
  /** It comes from importing webpack, which takes requireLegacy to mend. */
  isImport?: boolean;
  fix?: string;
}

/** Something that went wrong with nothing to say whose fault it was. */
export interface Failure {
  message: string;
  /** A fault in code, as opposed to an error that the build means to report. */
  isInternal: boolean;
  /** Set when it is a deprecation that webpack raised with no one else's code on the stack. */
  warning?: Observation;
  site?: Site;
  /** The id of the plugin that put it among the build's errors. */
  reportedBy?: string;
}

export interface ImportFailure {
  import: Import;
  /** For a plugin that turns out not to be in the config. */
  subject: Subject;
  observation: Observation;
  concernsWebpack: boolean;
  /** What to say if it proves to be no plugin. */
  asConfigError: string;
}

export type Event =
  | { type: "subject"; subject: Subject }
  | { type: "observation"; id: string; observation: Observation }
  | { type: "failure"; failure: Failure }
  | { type: "importFailure"; failure: ImportFailure }
  | { type: "stopped"; id: string }
  | { type: "handler"; id: string; state: "tapped" | "ran" }
  | { type: "cannotRun"; message: string }
  | { type: "built"; warnings: string[] }
  | { type: "bundleFault"; fault: BundleFault }
  | { type: "end" }
  // The rest come only from a command's processes.
  | { type: "reliance"; reliance: Reliance }
  | { type: "prevented"; step: string; id?: string }
  | { type: "pluginNames"; names: string[] }
  | { type: "buildStart"; id: string; webpack: InstalledWebpack; isWatching: boolean }
  | { type: "buildEnd"; id: string }
  | { type: "otherWebpack"; version: string }
  | { type: "working" };

export const isFatal = ({ kind }: Observation): boolean => kind === "crash" || kind === "timeout";

/** One that no old API is known to explain. */
export const isVagueCrash = ({ kind, isRestored }: Observation): boolean =>
  kind === "crash" && isRestored === undefined;
