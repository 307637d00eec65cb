/** The Content-Security-Policy. It goes in the page itself, since a static host sets no headers. */

import type { Plugin } from "vite";

const SHARED = [
  "default-src 'none'",
  // The editor and the dialogs write style elements as they run.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
];

/** A policy holds only for what follows it, so it goes straight after the encoding. */
export function withPolicy(html: string, directives: string[]): string {
  const charset = '<meta charset="utf-8" />';
  if (!html.includes(charset)) throw new Error(`index.html needs ${charset} for the policy to follow.`);
  const policy = [...SHARED, ...directives].join("; ");
  return html.replace(
    charset,
    `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  );
}

export function sitePolicy(): Plugin {
  return {
    name: "site-policy",
    // The development server needs inline scripts.
    apply: "build",
    transformIndexHtml: (html) =>
      withPolicy(html, [
        "script-src 'self'",
        "worker-src 'self'",
        "manifest-src 'self'",
        // A link may name a log anywhere.
        "connect-src 'self' https: http:",
      ]),
  };
}
