import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { zipSync } from "fflate";
import { expect, fixture } from "./app.ts";
import { ANY_ORIGIN, sendLog, sendStart, test } from "./site.ts";

const small = fixture("cycle.binlog").buffer;
const large = fixture("demo-clean.binlog").buffer;
const linkTo = (url: string) => `./#url=${encodeURIComponent(url)}`;

test("a signed URL opens without credentials, and its signature is not stored", async ({
  app,
  page,
  context,
  serve,
}) => {
  const requests: IncomingMessage[] = [];
  const { origin } = await serve((request, response) => {
    requests.push(request);
    sendLog(response, small);
  });
  await context.addCookies([{ name: "session", value: "1", url: origin }]);
  await page.goto(`./#url=${origin}/ci/my%20build.binlog?v=2&sig=Sesame%2B%3D`);
  await app.expectLoaded("my build.binlog");
  expect(requests.map(({ url }) => url)).toEqual(["/ci/my%20build.binlog?v=2&sig=Sesame%2B%3D"]);
  expect(requests[0].headers.cookie).toBeUndefined();
  expect(requests[0].headers.referer).toBeUndefined();
  await app.showView("Tree");
  expect(JSON.stringify(await context.storageState({ indexedDB: true }))).not.toContain("Sesame");
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
});

test("?url= opens too, and moves into the fragment", async ({ app, page, baseURL, serve }) => {
  const { origin } = await serve((_, response) => sendLog(response, small));
  await page.goto(`./?url=${encodeURIComponent(`${origin}/a.binlog`)}`);
  await app.expectLoaded("a.binlog");
  expect(page.url()).toContain(`${baseURL}#v=1&url=${origin}/a.binlog`);
});

test("a link brings a log's sources along", async ({ app, page, serve }) => {
  const { origin } = await serve((request, response) =>
    sendLog(response, fixture(request.url!.slice(1)).buffer),
  );
  await page.goto(`./#url=${origin}/demo-sidecar.binlog&sources=${origin}/demo-sidecar.ProjectImports.zip`);
  await expect(page.getByText("Added the source files from demo-sidecar.ProjectImports.zip")).toBeVisible();
  await app.expectLoaded("demo-sidecar.binlog");
});

const failures: [string, RequestListener, RegExp][] = [
  ["a CORS refusal", (_, response) => response.end(small), /\(CORS\).*Access-Control-Allow-Origin/],
  ["a 404", (_, response) => response.writeHead(404, ANY_ORIGIN).end(), /no such file \(404\)/],
  ["a 403", (_, response) => response.writeHead(403, ANY_ORIGIN).end(), /refused access \(403\)/],
  ["a 503", (_, response) => response.writeHead(503, ANY_ORIGIN).end(), /status 503/],
  ["a sign-in page", (_, response) => sendLog(response, Buffer.from("<!doctype html><form>")), /sign-in/],
  ["a server that hangs up", (request) => request.socket.destroy(), /could not be reached/],
  [
    "a connection that drops at the start",
    (request, response) => {
      sendStart(response, large, 20);
      request.socket.end();
    },
    /connection to .* dropped/,
  ],
];

for (const [name, listener, explanation] of failures) {
  test(`${name} is explained, and the open log stays`, async ({ app, page, serve }) => {
    const { origin } = await serve(listener);
    await app.open("embedded-files");
    await page.goto(linkTo(`${origin}/a.binlog?sig=Sesame`));
    await expect(page.getByRole("alert")).toContainText(explanation);
    await expect(page.getByRole("alert")).not.toContainText("Sesame");
    await app.showView("Tree");
    await expect(app.row("e.proj")).toBeVisible();
  });
}

test("an address that is not http is refused", async ({ page }) => {
  await page.goto(linkTo("data:,text"));
  await expect(page.getByRole("alert")).toContainText("only an http or https address");
});

test("the old log stays until the new one can be browsed, and a late drop keeps what came", async ({
  app,
  page,
  serve,
}) => {
  let held: ServerResponse | undefined;
  const { origin } = await serve((_, response) => sendStart((held = response), large, 20));
  await app.open("cycle");
  await page.goto(linkTo(`${origin}/slow.binlog`));
  await expect(page.getByRole("progressbar", { name: "Downloading the log" })).toBeVisible();
  await expect(page).toHaveTitle(/cycle/);

  held!.write(large.subarray(20, 300_000));
  await expect(page).toHaveTitle(/slow/);
  await expect(page.getByRole("progressbar", { name: "Loading the log" })).toBeVisible();
  held!.destroy();
  await expect(page.getByText(/connection to .* dropped/)).toBeVisible();
});

test("Stop loading ends a stalled download and keeps what was read", async ({ app, page, serve }) => {
  let isClosed = false;
  const { origin } = await serve((_, response) => {
    response.on("close", () => (isClosed = true));
    sendStart(response, large, 300_000);
  });
  await page.goto(linkTo(`${origin}/slow.binlog`));
  await page.getByRole("button", { name: "Stop loading" }).click();
  await expect(page.getByText("Partly read", { exact: true })).toBeVisible();
  await expect(page.getByText("Loading was cancelled")).toBeVisible();
  await expect.poll(() => isClosed).toBe(true);
  await app.showView("Tree");
  await expect(app.rows.nth(1)).toBeVisible();
});

test("a link remembers which log of a zip was chosen", async ({ app, page, serve }) => {
  const zip = zipSync({ "a.binlog": small, "b.binlog": fixture("embedded-files.binlog").buffer });
  const { origin } = await serve((_, response) => sendLog(response, zip));
  await page.goto(linkTo(`${origin}/logs.zip`));
  await page.getByRole("dialog").getByRole("button", { name: "b.binlog" }).click();
  await expect(page).toHaveURL(/entry=b\.binlog/);
  await page.reload();
  await app.expectLoaded("b.binlog");
});
