export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export function within<Value>(seconds: number, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`It did not answer within ${seconds} s.`)), seconds * 1000);
    work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
