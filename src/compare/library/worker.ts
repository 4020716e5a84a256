// A thread that loads one script in every way, so that the script can neither hang nor crash the command.
import { readFileSync } from "fs";
import { createContext, Script } from "vm";
import { parentPort, workerData } from "worker_threads";
import type { Loader } from "./sandbox";
import { prepare } from "./sandbox";

export interface Loading {
  loader: Loader;
  error?: string;
  timedOut?: boolean;
  /** By path, such as `Lib.version`. Undefined where it changes from one loading to the next. */
  offers: [string, string | undefined][];
  calls: [string, string | undefined][];
}

const LOADERS: Loader[] = ["a script tag", "Node", "a bundler", "AMD"];
const LOAD_LIMIT_MS = 5000;
const CALL_LIMIT_MS = 500;
const MOST_FUNCTIONS = 200;

function load(script: Script, loader: Loader, seed: number, withCalls: boolean): Loading {
  const context = createContext(Object.create(null) as object, { microtaskMode: "afterEvaluate" });
  const run = (code: string, timeout: number): unknown => new Script(code).runInContext(context, { timeout });
  const linesOf = (code: string, timeout: number): [string, string][] =>
    JSON.parse(run(`bridgeInside.${code}`, timeout) as string) as [string, string][];
  const loading: Loading = { loader, offers: [], calls: [] };
  try {
    run(`(${String(prepare)})(${JSON.stringify(loader)}, ${seed})`, LOAD_LIMIT_MS);
    script.runInContext(context, { timeout: LOAD_LIMIT_MS });
    loading.offers = linesOf("describe()", LOAD_LIMIT_MS);
  } catch (error) {
    const timedOut = (error as { code?: string } | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    return { ...loading, timedOut, error: String(error) };
  }
  try {
    const functions = withCalls ? loading.offers.filter(([, what]) => what === "a function") : [];
    for (const [path] of functions.slice(0, MOST_FUNCTIONS)) {
      loading.calls.push(...linesOf(`call(${JSON.stringify(path)})`, CALL_LIMIT_MS));
    }
  } catch {
    // A function did not return for a sample. What it left behind would taint the later calls.
  }
  return loading;
}

function loadInEveryWay(code: string): Loading[] {
  const asScript = new Script(code);
  const asModule = new Script(`(function () {${code.replace(/^#!/, "//")}\n}).call(exports)`);
  let hasCalled = false;
  return LOADERS.map((loader) => {
    const script = loader === "Node" || loader === "a bundler" ? asModule : asScript;
    const first = load(script, loader, 1, !hasCalled);
    if (first.error) return first;
    const second = load(script, loader, 2, !hasCalled);
    hasCalled ||= first.calls.length > 0;
    const stable = (part: "offers" | "calls"): Loading["offers"] => {
      const again = new Map(second[part]);
      return first[part].flatMap(([key, what]) =>
        again.has(key) ? [[key, again.get(key) === what ? what : undefined]] : [],
      );
    };
    return { loader, offers: stable("offers"), calls: stable("calls") };
  });
}

process.on("unhandledRejection", () => undefined);
parentPort?.postMessage(loadInEveryWay(readFileSync(workerData as string, "utf8")));
