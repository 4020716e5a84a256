// Reports the config's own old options.
import { ignorePluginAdvice } from "../advice/ignore-plugin";
import type { OptionAdvice } from "../advice/options";
import { adviseOnOptions } from "../advice/options";
import type { Slot } from "../attribution/find-plugins";
import { isProjectFile } from "../attribution/packages";
import { track } from "../attribution/running-plugin";
import { sourceOf } from "../attribution/stack-frames";
import type { Config } from "../config/shapes";
import { projectImports } from "../imports/project-imports";
import type { Observation, Site } from "../protocol";
import { isForecast, plan } from "./journal";
import { observe } from "./observe";

export function reportOptions(configs: Config[], slots: Slot[]): void {
  const ofIgnorers = slots
    .filter(({ subject }) => subject.package === "webpack" && subject.name === "IgnorePlugin")
    .flatMap(({ plugin }) => ignorePluginAdvice(plugin, configFiles().map(sourceOf).join("\n")) ?? []);
  for (const advice of [...configs.flatMap(adviseOnOptions), ...ofIgnorers]) {
    report(advice);
    if (!isForecast) advice.remove?.();
  }
}

export function observationOf({ api, status, replacement, fix }: OptionAdvice): Observation {
  const message = status === "broken" ? "webpack 5 refuses a config that has it." : "webpack 5 warns of it.";
  return { kind: "warning", status, api, message, replacement, fix };
}

export function report(advice: OptionAdvice): void {
  const subject = track({
    // Two configs may each have the option, with a value and a fix of its own.
    id: `option ${advice.option} ${advice.option === "node" ? "" : (advice.fix ?? advice.marks[0])}`,
    kind: "option",
    name: advice.option,
    package: null,
    version: null,
  });
  // Two options may have one value. A name is `output.filename` or `BannerPlugin banner`.
  const hints = advice.option.split(/[. ]/).reverse();
  observe(subject, {
    ...observationOf(advice),
    site: siteOf(advice.marks, hints) ?? { file: plan.project.configs[0], line: 0 },
  });
}

function configFiles(): string[] {
  return [...plan.project.configs, ...projectImports.map(({ file }) => file).filter(isProjectFile)];
}

/** Of several lines with a mark, the first that has the earliest of the `hints`. */
export function siteOf(marks: string[], hints: string[] = []): Site | undefined {
  const lines = configFiles()
    .flatMap((file) =>
      sourceOf(file)
        .split("\n")
        .map((text, index) => ({ file, line: index + 1, text })),
    )
    .filter(({ text }) => !/^\s*(\/\/|\/?\*)/.test(text));
  for (const mark of marks) {
    const marked = lines.filter(({ text }) => text.includes(mark));
    const [found] = [...hints, ""].flatMap((hint) => marked.filter(({ text }) => text.includes(hint)));
    if (found) return { file: found.file, line: found.line };
  }
  return undefined;
}
