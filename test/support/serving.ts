import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { COMMAND } from "./cli.ts";

/** Runs the command until `stop`, and gives the address that it prints. */
export async function startServing(args: string[], { input = new Uint8Array(), env = process.env } = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], { env, stdio: ["pipe", "pipe", "ignore"] });
  child.stdin.end(input);
  const [address] = await Promise.race([once(createInterface(child.stdout), "line"), once(child, "exit")]);
  if (typeof address !== "string") throw new Error(`The command ended with ${address}.`);
  return { address, stop: () => void child.kill() };
}
