/** Returns a function that gives the wall time and the CPU time since now, in milliseconds. */
function startStopwatch() {
  const [time, cpu] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    return { time: performance.now() - time, cpu: (user + system) / 1000 };
  };
}

module.exports = { startStopwatch };
