import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("mcp")
    .description("answer an assistant's questions about logs, as a Model Context Protocol server on stdio")
    .action(async () => {
      const { serve } = await import("../mcp/server.ts");
      await serve();
    });
}
