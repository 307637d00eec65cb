/** Yields another thread's answers until one is undefined. Several questions are kept waiting, so that it is never idle. */
export async function* askAhead<T>(next: () => Promise<T | undefined>, count: number): AsyncIterable<T> {
  const ask = () => {
    const answer = next();
    // After one failure the rest are never awaited.
    answer.catch(() => {});
    return answer;
  };
  const ahead = Array.from({ length: count }, ask);
  for (let answer = await ahead.shift(); answer; answer = await ahead.shift()) {
    ahead.push(ask());
    yield answer;
  }
}
