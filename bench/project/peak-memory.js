// A preload: each process of a build adds its peak to a file.
process.on("exit", () => require("fs").appendFileSync(process.env.BENCH_PEAKS, `${process.resourceUsage().maxRSS}\n`));
