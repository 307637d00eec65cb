/** Ways to have several questions under way. Both keep the answers in order. */

/** For the parts of one project. Questions that are asked together can travel together. */
export async function flatMapAtOnce<T, U>(values: T[], map: (value: T) => Promise<U[]>): Promise<U[]> {
  const found: U[] = [];
  for (const part of await Promise.all(values.map(map))) for (const each of part) found.push(each);
  return found;
}

const LANES = 4;

/** For projects and files: enough at a time that the logs' workers go on while an answer is compared. */
export async function mapInLanes<T, U>(values: T[], map: (value: T) => Promise<U>): Promise<U[]> {
  const results: U[] = [];
  const waiting = values.entries();
  const lane = async () => {
    for (const [index, value] of waiting) results[index] = await map(value);
  };
  await Promise.all(Array.from({ length: LANES }, lane));
  return results;
}
