/** Builds the whole app once more, as one HTML file that runs from file:. A log is appended when it is saved. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import react from "@vitejs/plugin-react";
import { build, type Plugin, type Rolldown } from "vite";
import { withPolicy } from "./policy.ts";

/** The script is gzipped, which makes it a third of the size and leaves nothing in it to escape. */
const UNPACK = `
const packed = Uint8Array.from(atob(document.getElementById("app").textContent), (c) => c.charCodeAt(0));
const script = document.createElement("script");
script.type = "module";
script.textContent = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
document.head.append(script);
`;

const NEW_WORKER =
  /new Worker\(\s*new URL\(("[^"]+"), import\.meta\.url\),\s*\{\s*type: "module",?\s*\},?\s*\)/g;

export function savedPageTemplate(): Plugin {
  return {
    name: "saved-page-template",
    apply: "build",
    async generateBundle() {
      this.emitFile({ type: "asset", fileName: "saved-page.html", source: pageOf(await bundle()) });
    },
  };
}

async function bundle(): Promise<{ script: string; styles: string }> {
  const output = { codeSplitting: false };
  const result = await build({
    configFile: false,
    mode: "single",
    logLevel: "error",
    publicDir: false,
    plugins: [inlineWorkers(), react()],
    // A page from file: can start only a classic worker.
    worker: { format: "iife", plugins: () => [inlineWorkers()], rolldownOptions: { output } },
    build: {
      write: false,
      target: "es2023",
      assetsInlineLimit: Infinity,
      cssCodeSplit: false,
      modulePreload: false,
      reportCompressedSize: false,
      rolldownOptions: { input: "src/ui/main.tsx", output },
    },
  });
  const files = (result as Rolldown.RolldownOutput).output;
  const styles = files.find((file) => file.fileName.endsWith(".css"));
  if (files.length !== 2 || styles?.type !== "asset") {
    const names = files.map((file) => file.fileName).join(", ");
    throw new Error(`A saved page holds one script and one style sheet, but its build gave: ${names}`);
  }
  return { script: files[0].code, styles: String(styles.source) };
}

/** Wherever a worker is started from its own file, starts it from a copy in the script instead. */
function inlineWorkers(): Plugin {
  return {
    name: "inline-workers",
    enforce: "pre",
    transform: {
      filter: { code: "new Worker(" },
      handler(code) {
        const imports: string[] = [];
        const rewritten = code.replace(NEW_WORKER, (_, quotedPath: string) => {
          const name = `InlineWorker${imports.length}`;
          imports.push(`import ${name} from "${JSON.parse(quotedPath)}?worker&inline";`);
          return `new ${name}()`;
        });
        return [...imports, rewritten].join("\n");
      },
    },
  };
}

function pageOf({ script, styles }: { script: string; styles: string }): string {
  const logo = readFileSync("src/ui/shell/logo.svg").toString("base64");
  const app = [
    `<style>${styles}</style>`,
    `<script id="app" type="application/gzip">${gzipSync(script).toString("base64")}</script>`,
    `<script type="module">${UNPACK}</script>`,
  ];
  const html = readFileSync("index.html", "utf8")
    .replace("/src/ui/shell/logo.svg", `data:image/svg+xml;base64,${logo}`)
    .replace(/<script type="module".*<\/script>/, () => app.join("\n"));
  return withPolicy(html, [`script-src ${hashOf(UNPACK)} ${hashOf(script)}`, "worker-src blob:"]);
}

function hashOf(script: string): string {
  return `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
}
