// Applies the rules of allowed-programs.ts to every way in which a Node process starts a program.
import type { Fn } from "../../../support/function";
import { contextSubject } from "../attribution/running-plugin";
import type { Setting } from "./allowed-programs";
import { restrictCommand, restrictShellScript } from "./allowed-programs";
import { hasEmitted } from "./child-processes";
import { notePrevented } from "./prevented";

type Environment = NodeJS.ProcessEnv;

interface Options {
  cwd?: unknown;
  env?: Environment;
  shell?: unknown;
}

interface Spawning {
  file: string;
  args: string[];
  cwd?: string;
  envPairs?: string[];
}

export interface Surroundings {
  /** Puts back the variables that a child needs to be sandboxed too, which its parent may have replaced. */
  restore(env: Environment): Environment;
  hasLoadedWebpack(): boolean;
}

const DO_NOTHING = [process.execPath, "-e", "0"];

export function restrictPrograms(surroundings: Surroundings): void {
  const programs = require("child_process") as Record<string, Fn> & { ChildProcess: { prototype: { spawn: Fn } } };
  const settingFor = ({ cwd, env = process.env }: Options): Setting => ({
    cwd: typeof cwd === "string" ? cwd : process.cwd(),
    env: surroundings.restore(env),
    allowsBuildTools: surroundings.hasLoadedWebpack() && !hasEmitted(),
    onPrevented: notePrevented,
  });
  const commandFor = (words: string[], setting: Setting): string[] =>
    isCompiling() ? words : (restrictCommand(words, setting) ?? DO_NOTHING);
  const scriptFor = (script: string, setting: Setting): string =>
    isCompiling() ? script : restrictShellScript(script, setting);

  // Every asynchronous way ends in this method.
  const { spawn } = programs.ChildProcess.prototype;
  programs.ChildProcess.prototype.spawn = function (given) {
    const { file, args, cwd, envPairs } = given as Spawning;
    const pairs = envPairs?.map((pair) => /^(.[^=]*)=(.*)$/s.exec(pair)?.slice(1) ?? [pair, ""]);
    const setting = settingFor({ cwd, env: pairs && (Object.fromEntries(pairs) as Environment) });
    const [program, ...rest] = commandFor([file, ...args.slice(1)], setting);
    const env = Object.entries(setting.env).map(([name, value]) => `${name}=${value}`);
    return spawn.call(this, { ...(given as Spawning), file: program, args: [program, ...rest], envPairs: env });
  };

  for (const name of ["spawnSync", "execFileSync", "execSync"]) {
    const original = programs[name];
    programs[name] = (file, ...others) => {
      const args = Array.isArray(others[0]) ? others[0].map(String) : [];
      const given = (others.find((each) => typeof each === "object" && each && !Array.isArray(each)) ?? {}) as Options;
      const setting = settingFor(given);
      const options = { ...given, env: setting.env };
      if (typeof file !== "string") return original(file, ...others);
      if (name === "execSync" || given.shell) return original(scriptFor([file, ...args].join(" "), setting), options);
      const [program, ...rest] = commandFor([file, ...args], setting);
      return original(program, rest, options);
    };
  }
}

/** The programs that loaders and minimizers start are compilers. */
function isCompiling(): boolean {
  const subject = contextSubject();
  return subject?.kind === "loader" || Boolean(subject?.isMinimizer);
}
