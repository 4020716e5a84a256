import type { Behaviour } from "../shapes";

export const nodeEnv: Behaviour = {
  id: "node-env",
  beforePlugins(build) {
    const { mode, optimization } = build.options;
    if (mode !== "none" || optimization.nodeEnv !== undefined) return;
    optimization.nodeEnv = mode;
    build.reliedOn("process.env.NODE_ENV");
  },
};
