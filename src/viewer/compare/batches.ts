/** Sends a comparison's questions to a log in batches. It can have 50,000, and a message costs more than an answer. */

import type { Comparable } from "./compare-logs.ts";

type Side = Comparable["compare"];

export interface Question {
  method: keyof Side;
  args: unknown[];
}

/** The log's end. */
export function answerAll(side: Side, questions: Question[]): Promise<unknown[]> {
  return Promise.all(questions.map(({ method, args }) => Reflect.apply(side[method], side, args)));
}

/** The comparison's end. What is asked without a wait in between travels together. */
export function askInBatches(send: (questions: Question[]) => Promise<unknown[]>): Side {
  let batch: { questions: Question[]; answers: Promise<unknown[]> } | undefined;

  function startBatch() {
    const questions: Question[] = [];
    const answers = Promise.resolve().then(() => {
      batch = undefined;
      return send(questions);
    });
    return { questions, answers };
  }

  function ask(question: Question): Promise<unknown> {
    batch ??= startBatch();
    const index = batch.questions.push(question) - 1;
    return batch.answers.then((answers) => answers[index]);
  }

  const get = (_side: Side, method: keyof Side) => {
    return (...args: unknown[]) => ask({ method, args });
  };
  return new Proxy({} as Side, { get });
}
