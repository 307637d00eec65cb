import { z } from "zod";
import type { Viewer } from "../../viewer/viewer.ts";

/** What a tool has for the length of one call. */
export interface Call {
  open(path: string, entry: string | undefined): Promise<Viewer>;
  /** Sentences to send with the answer. */
  notices: string[];
}

/** `page` comes from paging.ts and is sent as it is. `about` is cut to the room that is left. */
export interface Answer {
  about?: object;
  page?: object;
}

export interface Tool {
  name: string;
  description: string;
  input: z.ZodObject;
  /** The server has checked `input` against the schema. */
  run(input: unknown, call: Call): Promise<Answer>;
}

export const logPath = z.string().min(1);

const logInput = {
  log: logPath.describe("The path of a .binlog, or of a zip that holds one. An absolute path is safest."),
  entry: z.string().optional().describe("Only for a zip with several logs: the one to read."),
};

export function tool<Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  run: (input: z.output<z.ZodObject<Shape>>, call: Call) => Promise<Answer>,
): Tool {
  return { name, description, input: z.strictObject(shape), run };
}

/** A tool that asks about one log. */
export function logTool<Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  run: (viewer: Viewer, input: z.output<z.ZodObject<Shape>>, notices: string[]) => Promise<Answer>,
): Tool {
  return tool(name, description, { ...logInput, ...shape }, async (input, call) => {
    const { log, entry } = input as z.output<z.ZodObject<typeof logInput>>;
    return run(await call.open(log, entry), input as z.output<z.ZodObject<Shape>>, call.notices);
  });
}
