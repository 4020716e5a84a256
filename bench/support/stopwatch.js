/** Returns a function that gives the wall and CPU time since now in milliseconds, and the peak growth in bytes. */
function startStopwatch() {
  const [rss, time, cpu] = [process.memoryUsage.rss(), performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    const memory = process.resourceUsage().maxRSS * 1024 - rss;
    return { time: performance.now() - time, cpu: (user + system) / 1000, memory };
  };
}

module.exports = { startStopwatch };
