import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { createDetect } from "../src/analysis/secrets/detect.ts";
import { bytesSource } from "../src/format/byte-source.ts";
import { messageOf, writeLog, type LogEvent, type SourceFile } from "../src/library/index.ts";
import type { Rules } from "../src/rewrite/inventory.ts";
import { mapStrings } from "../src/rewrite/map-strings.ts";
import type { RedactionChoices } from "../src/rewrite/redact.ts";
import { zipSync } from "fflate";
import { nodeHost } from "../src/cli/host.ts";
import { concat, expectedOf, fixture, openLog, readLog, summaryOf, webHost } from "./support/logs.ts";
import { i32, RawLog } from "./support/raw-log.ts";
import { blobBytes, bytesOf } from "./support/rewriting.ts";
import { rowAt } from "./support/tree.ts";

const message = (text: string, ...args: string[]): LogEvent =>
  args.length > 0 ? { kind: "Message", message: text, arguments: args } : { kind: "Message", message: text };
const environment = (values: Record<string, string>): LogEvent => ({
  kind: "BuildStarted",
  environment: Object.entries(values),
});
const logOf = (events: LogEvent[], files?: SourceFile[], version?: number) =>
  bytesOf(writeLog(events, { files, version }));
const masked = (text: string) => text.replace(/REDACTED_[a-z]+_\d+/g, "█");

async function redact(log: Uint8Array, rules: Rules = {}, choices: RedactionChoices = {}) {
  const { sharing } = await openLog(log);
  const preview = (await sharing.preview(rules))!;
  const result = (await sharing.redact(choices))!;
  return { preview, result, bytes: await blobBytes(result.log) };
}

async function redactMessages(events: LogEvent[], rules?: Rules, version?: number): Promise<string[]> {
  const { bytes } = await redact(await logOf(events, undefined, version), rules);
  return (await readLog(bytes)).events.flatMap((event) =>
    event.kind === "Message" ? masked(messageOf(event)) : [],
  );
}

// Put together here, so that nothing in the repository looks like a live secret.
const filler = (length: number) => "a1B2c3D4e5".repeat(10).slice(0, length);
const dashes = "-".repeat(5);
const keyBlock = (body: string) =>
  `${dashes}BEGIN RSA PRIVATE KEY${dashes}\n${body}\n${dashes}END RSA PRIVATE KEY${dashes}`;

describe("what is found", () => {
  // What lies between ‹ and › must go, and the rest must stay.
  test.each([
    `a ‹gh${"p"}_${filler(36)}›, ‹github${"_pat"}_${filler(60)}› ‹gl${"pat"}-${filler(20)}›`,
    `‹oy${2}${"a1".repeat(21)}z› ‹npm${"_"}${filler(36)}› ‹AK${"IA"}${"A2".repeat(8)}› ‹AI${"za"}${filler(35)}›`,
    `‹xo${"xb"}-12345-${filler(24)}› ‹sk_${"live"}_${filler(24)}› ‹ey${"J"}${filler(20)}.${filler(30)}.${filler(43)}›`,
    `x ‹${filler(76)}+A${"St"}${filler(6)}==› ‹${filler(52)}JQQ${"J99"}${filler(26)}› ‹abc8${"Q~"}${filler(34)}›`,
    `before ‹${keyBlock(`${filler(64)}\n`.repeat(9) + `${filler(20)}==`)}› after`,
    "https://ci:‹p@ss.w0rd›@feed.example.test/v3 https://x.test/a?sv=1&sig=‹abc%2Bdef123›&se=2",
    "Server=db;Password=‹two words›;Encrypt=true",
    "Server=db;Pwd='‹semi;colon›';Uid=sa",
    "AccountName=a;AccountKey=‹bm90IGEga2V5==›;EndpointSuffix=x",
    'tool --password ‹hunter22› /p:SigningToken=‹t0ken-value› -ApiKey "‹with space›" --verbose',
    "dotnet nuget push a.nupkg -k ‹pushkey99› -s feed",
    "docker login -u me -p ‹d0ckerpw› registry",
    "curl -u me:‹curlpw123› -H 'Authorization: Basic ‹bWU6Y3VybA==›'",
    '{"client_secret": "‹json-value›", "name": "x"}',
    '<add key="ClearTextPassword" value="‹a&amp;b-1234›" /><DbPassword Condition="x">‹element1›</DbPassword>',
    'Property reassignment: $(ApiKey)="‹new-value›" (previous value: "‹old-value›") at a.props',
    "Set Property: DeployPassword=‹the whole rest›",
    "Task Parameter:Password=‹semi;colon›",
    "任务参数:Password=‹two words›",
    "Paramètre de tâche :Password=‹two words›",
    "Server=db;User ID=sa;Password=‹last field›",
    `<add connectionString="Password=‹it's a=b›;Server=db" /> set "DB_PASSWORD=‹two words›"`,
    "tool /p:A=b;Password=‹hunter22› /p:C=d",
    "--password ‹pa$(s1x› --token ‹пароль›",
    String.raw`{"password": "‹qu\"o\u002Bte›"} sent as ‹qu"o+te›`,
    "{&quot;password&quot;:&quot;‹in-entities›&quot;}",
    '<apikeys>\n  <add key="https://x.test" value="‹AQAAANCMnd8›" /></apikeys><add key="a" value="stays" />',
    '<add value="‹value-first›" key="ClearTextPassword" /><setting name="ApiKey" x="y"><value>‹setting1›</value>',
    'signtool.exe" sign /f "a.pfx" /p "‹two words1›" a.dll\nsqlcmd -U sa -P ‹Sql-pw1!› -i a.sql\nmysql -p‹my5qlpw› db',
    "keytool -storepass ‹store-pw1› -keypass ‹key-pw22›\nopenssl pkcs12 -passin pass:‹0penssl›",
    "nuget.exe push a.nupkg ‹0a1b2c3d-1111-2222-3333-444455556666› -Source x",
    `dotnet user-secrets set "Db:Main" "‹user-secret1›"; ConvertTo-SecureString '‹p0wershell›' -AsPlainText`,
    'curl -H "X-Api-Key: ‹header-key1›" x\n  - password: ‹yaml-pw1› # old',
    `https://me@corp.test:‹url-pw123›@x.test/f?code=‹${filler(40)}›&key=name ‹${"ab27".repeat(13)}›`,
    `a%3D‹gh${"p"}_${filler(36)}› b\\n‹gh${"s"}_${filler(36)}›`,
    "NuGetPat=‹value-1› CERT_PW=‹value-2› ApiTokenProd=‹value-3› PRIVATE_KEY_PEM=‹value-4› AppCompat=stays",
    String.raw`C:\Users\‹Ann Smith (IT)›\a C:\Users\‹Tom & Ann›\b /home/‹Ann Smith›/c cp /home/‹hilda› Build/out`,
    String.raw`C:\Users\‹john smith jr›\a C:\Users\‹O'Neil (Contractor)›\b \\files\Users\‹hilda›\c`,
    "Token=a$(B);Secret=x${Y};Password=-{{ z }};Pwd=true for now",
    'Password=‹also-a-key1› {"‹also-a-key1›": "stays"} /‹also-a-key1› stays',
    "Added Item(s):\n    Feed=\n        a.pkg\n                Password=‹as old logs›\r\n        b.pkg",
    "> Cookie: lang=en-US; sid=‹made-up-1›; theme=contrast; .AspNet.Id=‹CfDJ8made_up==›\r\n> Accept: a=long-value-1",
    'set-cookie: id="‹made-up-1›"; Domain=feed.example.test; Expires=Wed, 21 Oct 2026 07:28:00 GMT',
    `curl --cookie 'a=‹made-up-1›' -H "Cookie: b=‹made-up-2›" {"Cookie": "c=‹made-up-3›"} Cookie: d=$(Session)`,
    "?db=Server%3Ddb%3BPassword%3D‹made%20up%211›%3BUid%3Dsa&x=1 is ‹made up!1›",
    "?next=https%3a%2f%2fme%3a‹made-up-1›%40x.test%2f%3ftoken%3d‹made-up-2›%26page%3d2",
    "%7B%22secret%22%3A%22‹made-up-1›%22%7D %70%77%64%3D‹%61%62%63%31› Password%3Dtrue%3BName%3Dlong-value-1",
    "https://ci:‹made/up+1/x›@feed.example.test/a@b amqp://me@corp.test:‹/Made+up2=›@host",
    "http://host:4873/@scope/a http://host:port/a@1 http://host:$PORT/a@b file://C:/a/b@2 ssh://git@host:org/a@v1",
    "ApiKeys=‹made-up-1,made-up-2› DB_PASSWORDS=‹made-up-3› AccessTokens=‹made-up-4› sent ‹made-up-2›",
    '{"ApiKeys": ["‹made-up-1›",\n "‹made-up-2›"], "Secrets": [{"name": "stays-here"}], "auth": ["stays-too"]}',
    "MaxTokens=4096 UserSecrets=stays-1 PublicKeys=stays-2 SORT_KEYS=stays-3 RegistryKeys=stays-4\nsecrets: inherit",
    "write to ‹jane.doe+ci@example.test›.",
    "/home/‹alice›/a /Users/‹bob›/b C:\\Users\\‹Carol Ann Doe›\\c D:/users/‹dan›/d /mnt/c/Users/‹Jürgen›/e",
    '{"path":"C:\\\\Users\\\\‹erin›\\\\.nuget"} file:///home/‹fay›/x -I/home/‹gus›/include',
    "/home/‹dev›/src is home/‹dev›/src on the dev channel, not /home2/dev or /dev/null",
    "/home/‹build›/x: build succeeded",
    "‹JSmith› on /home/‹jsmith›/x, /tmp/MSBuildTemp‹jsmith›, jsmithsonian",
    "Password=‹admin›;User=admin",
    "A, PublicKeyToken=b03f5f7f11d50a3a;TaskKeyToken=b03f5f7f11d50a3a",
    `key\x1b[32m‹gh${"p"}_${filler(36)}›\x1b[0m \x1b[1mApiKey\x1b[0m=\x1b[2m‹made-up-1›\x1b[0m is ‹made-up-1›`,
    "\x1b[36m/home/‹dev›\x1b[0m/a --password ‹pw123› \x1b[38;5;246m‹pw123›\x1b[0m",
    "token=‹made-\x1b[1mup-1› is ‹made-up-1›",
    "<_linuxToken>linux-</_linuxToken> <FeedToken>‹linux-1›</FeedToken> Password=‹madeup-› /home/site/wwwroot",
    "WeaverRuntimeToken=netstandardweaver ACTIONS_RUNTIME_TOKEN=‹made-up-1›",
    "UsePassword=true;Password=$(Password);Token=%TOKEN%;PasswordFile=a.txt;PWD=/src/app;Secret=***",
    "/src/Views/Home/Index.cshtml /src/Users/List.cs https://x.test/api/users/17 C:\\Users\\Public\\a",
    String.raw`{"ETag":"W/\u0022${filler(36)}\u002BG/E6pw=\u0022, more"} {"Password=\u0022":1}`,
    `<script integrity="sha256-${filler(38)}/E6pw=" src="a.js">`,
    `${filler(38)}/E6pw=‹made-up-1› ContosoProductionDatabaseAdministratorsPass="‹made-up-2›"`,
    "icon@2x.png git@github.com:a/b left-pad@1.3.0 Bearer authentication, unexpected token: foo",
    '"Microsoft.Extensions.Configuration.UserSecrets": "8.0.0", "Acme.BearerToken": "(,10.0.32767]"',
  ])("sample %#", async (sample) => {
    const redacted = await redactMessages([message(sample.replace(/[‹›]/g, ""))]);
    expect(redacted).toEqual([sample.replace(/‹[^›]*›/g, "█")]);
  });

  test.each([1, 9, 10, 17, 28])(
    "a value found by its name goes everywhere, also earlier, in format %i",
    async (version) => {
      const events = [
        message("early s3cret&more, s3cret&amp;more, s3cret%26more, true"),
        environment({ NUGET_TOKEN: "s3cret&more", USE_SECRET: "true" }),
      ];
      expect(await redactMessages(events, {}, version)).toEqual(["early █, █, █, true"]);
    },
  );

  test("a name and its value can lie in different fields", async () => {
    const items = [{ spec: "by-parameter", metadata: [["ClientSecret", "by-metadata"] as const] }];
    const events: LogEvent[] = [
      message("by-parameter by-metadata by-assignment by-old-value by-template by-arguments"),
      {
        kind: "TaskParameter",
        parameterKind: 0,
        itemType: "Password",
        items,
        parameterName: null,
        propertyName: null,
      },
      {
        kind: "PropertyReassignment",
        propertyName: "ApiKey",
        previousValue: "by-old-value",
        newValue: "by-assignment",
        location: "",
      },
      message("Signing in with --password {0}", "by-template"),
      message("Eigenschaft festlegen: {0}={1}", "FeedToken", "by-arguments"),
    ];
    expect(await redactMessages(events)).toEqual([
      "█ █ █ █ █ █",
      "Signing in with --password █",
      "Eigenschaft festlegen: FeedToken=█",
    ]);
  });

  test("where a value's end is a guess, its first word goes elsewhere too", async () => {
    const events = [message("tool /p:A=b;Password=hunter22 App.csproj"), message("Tried hunter22.")];
    expect(await redactMessages(events)).toEqual(["tool /p:A=b;Password=█", "Tried █."]);
  });

  test("a result in which the second scan finds something is refused", async () => {
    // The pattern matches only once the address has become a placeholder.
    await expect(
      redactMessages([message("sent to jane@example.test")], { patterns: ["to [A-Z]"] }),
    ).rejects.toThrow("still held secrets when it was scanned again (a new custom)");
  });

  test.each([
    ["?sig=https://u:x<jane@example.test", "?sig=█<█"],
    ["Cookie:jane@example.test=made-up-1", "Cookie:█=█"],
    // Too long for a name, until the user's name in it is replaced.
    [`/home/${"jonathan".repeat(3)}/ ${"jonathan".repeat(12)}Password=made-up-1`, "/home/█/ █Password=█"],
    ["Pwd=&quot;<Secret>&quot;</Secret>", "Pwd=&quot;<Secret>&quot;</Secret>"],
  ])("what a replacement uncovers goes too, and the log is not refused: %s", async (text, redacted) => {
    expect(await redactMessages([message(text)])).toEqual([redacted]);
  });

  test("a key that a tool prints line by line goes too", async () => {
    const events = [message(filler(64)), environment({ SIGN: keyBlock(`${filler(64)}\nzz${filler(62)}`) })];
    expect(await redactMessages(events)).toEqual(["█"]);
  });

  test("the user's own texts and patterns go, even if they are part of a placeholder", async () => {
    const rules = { secrets: ["RED", "acme"], patterns: ["\\d+"] };
    expect(await redactMessages([message("RED acmeCorp Acme 42")], rules)).toEqual(["█ █Corp Acme █"]);
    await expect(redactMessages([message("a")], { patterns: ["private("] })).rejects.toThrow(
      /^Pattern 1 (?!.*private)/,
    );
  });

  // A detector that is quadratic on any of these fails by the test's time limit.
  test("long runs of near misses end", async () => {
    const units = [
      "a",
      "password",
      "password=",
      "<token ",
      "--token ",
      "token=$(",
      "://a:",
      "a@",
      "@a.",
      "eyJ-",
      "ghp_",
      "/home/",
      "curl ",
      ";token=a ",
      '"token":"\\',
      "<apikeys><add ",
      "%3DeyJ",
      "?key=",
      "Cookie: a=",
      "Cookie: a=b; ",
      "%3D",
      "token%3D",
      "://a:b/",
      '"apiKeys":["',
      " ",
      `${dashes}BEGIN PRIVATE KEY${dashes}`,
    ];
    const text = `${units.map((unit) => unit.repeat(100_000 / unit.length)).join("\n")}\nsecret=${"x".repeat(8 << 20)}`;
    expect(createDetect()(text).find(({ label }) => label === "secret")).toMatchObject({ end: text.length });
    expect(await redactMessages([message(`secret=${"xy".repeat(50_000)}`)])).toEqual(["secret=█"]);
  });
});

describe("real logs", () => {
  test("nothing of the invented secrets survives, or shows in the report", async () => {
    const { bytes, preview } = await redact(fixture("secrets"));
    const viewer = await openLog(bytes);
    const files = await Promise.all((await viewer.files.list()).map(({ path }) => viewer.files.bytes(path)));
    const everything = Buffer.from(
      concat(gunzipSync(bytes), ...files.map((file) => file!), JSON.stringify(preview)),
    );
    const text = everything.toString("latin1").replaceAll("\0", "");
    expect(text).not.toMatch(/madeup/i);
    expect(text).toContain("<PublicKeyToken>b77a5c561934e089<");
    expect((await viewer.summary()).counts).toEqual(expectedOf("secrets").counts);
    expect(await viewer.files.read("/src/deploy/nuget.sample.config")).toMatchObject({
      encoding: "UTF-16 LE",
    });
    expect((await viewer.sharing.preview({}))!.findings).toEqual([]);
    expect(await viewer.sharing.findings()).toEqual([]);
    expect((await viewer.search.run("$secret"))!.total).toBe(0);
  });

  test("a clean log changes only in its home folder's name, and paths still find their files", async () => {
    const rename = (text: string) => text.replace(/home\/dev\b/g, "home/REDACTED_username_1");
    const { bytes } = await redact(fixture("demo-clean"));
    const expected = (await readLog(fixture("demo-clean"))).events.map((event) => mapStrings(event, rename));
    const json = (value: unknown) =>
      JSON.stringify(value, (_, each) => (typeof each === "bigint" ? String(each) : each));
    expect((await readLog(bytes)).events.findIndex((event, i) => json(event) !== json(expected[i]))).toBe(-1);
    const [before, after] = [await openLog(fixture("demo-clean")), await openLog(bytes)];
    expect((await after.summary()).counts).toEqual(expectedOf("demo-clean").counts);
    for (const { path } of await before.files.list()) {
      const textOf = async (viewer: typeof before, at: string) =>
        Buffer.from((await viewer.files.bytes(at))!).toString("latin1");
      expect(await textOf(after, rename(path))).toBe(rename(await textOf(before, path)));
    }
    expect(await before.sharing.findings()).toEqual([]);
  });

  test("the overview and search point to secrets", async () => {
    const { sharing, search } = await openLog(fixture("secrets"));
    expect(await sharing.findings()).toEqual([
      expect.objectContaining({
        command: "share.redact",
        text: expect.stringContaining("1 private key, 1 token, and 5 passwords"),
      }),
    ]);
    const texts = async (query: string) => (
      await search.run(query),
      search
        .hits(0, 100)
        .map((hit) => hit.text)
        .join("\n")
    );
    expect(await texts("$secret $property")).toMatch(/DeployPassword[^]*Mac = /);
    expect(await texts("$secret not(username) $property")).not.toContain("Mac = ");
    expect(await texts("$secret not(commonsecrets) $property")).not.toContain("DeployPassword");
  });

  test("an unticked finding stays, and a cancelled job gives nothing", async () => {
    const { sharing } = await openLog(fixture("secrets"));
    const cancelled = sharing.preview({});
    sharing.cancel();
    expect(await cancelled).toBeNull();
    const { replacement } = (await sharing.preview({}))!.findings.find(
      ({ label }) => label === "DeployPassword",
    )!;
    const log = await blobBytes((await sharing.redact({ spared: [replacement] }))!.log);
    expect(
      new Set(
        gunzipSync(log)
          .toString()
          .match(/madeup[\w-]{4}/gi),
      ),
    ).toEqual(new Set(["MADEUP-two"]));
  });
});

describe("files and unknown bytes", () => {
  const secret = environment({ API_KEY: "sésame-123" });

  test("a file keeps its encoding, and its name loses the user's", async () => {
    const utf32 = (text: string) =>
      new Uint8Array(Uint32Array.from(text, (each) => each.codePointAt(0)!).buffer);
    const encoders = [
      (text: string) => Buffer.from(`\ufeff${text}`),
      (text: string) => Buffer.from(text, "utf16le"),
      (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      (text: string) => utf32(`\ufeff${text}`),
      (text: string) => Buffer.from(text, "latin1"),
    ];
    const files = encoders.map((encode, i) => ({
      path: `C:\\Users\\al\\${i}.txt`,
      content: encode("Größe sésame-123\r\n"),
    }));
    const viewer = await openLog((await redact(await logOf([secret], files))).bytes);
    for (const [i, encode] of encoders.entries()) {
      const bytes = await viewer.files.bytes(`C:\\Users\\REDACTED_username_1\\${i}.txt`);
      expect(bytes).toEqual(concat(encode("Größe REDACTED_password_1\r\n")));
    }
  });

  test("binary files are emptied, or kept on request if they show no secret", async () => {
    const files = [
      { path: "/a.bin", content: Uint8Array.of(0, 0, 1, 2) },
      { path: "/b.bin", content: concat([0, 0, 1, 2], "sésame-123") },
      {
        path: "/c.bin",
        content: concat([0, 0, 1, 2, 3], Buffer.from("sésame-123", "utf16le"), [0, 0, 0, 0, 0, 0]),
      },
    ];
    const log = await logOf([secret], files);
    expect((await redact(log)).result.emptiedFiles).toEqual(["/a.bin", "/b.bin", "/c.bin"]);
    const { bytes, preview } = await redact(log, {}, { keepBinary: true });
    expect(preview.binaryFiles).toHaveLength(3);
    expect((await (await openLog(bytes)).files.list()).map(({ size }) => size)).toEqual([4, 0, 0]);
  });

  test("a value found only in the sidecar leaves both", async () => {
    const viewer = await openLog(await logOf([message("uses sidecar-value")]), {
      host: { ...nodeHost, deflate: undefined },
    });
    await viewer.addSources(
      bytesSource(zipSync({ "\\a.props": concat("<Password>sidecar-value</Password>") })),
    );
    await viewer.sharing.preview({});
    const { log, sidecar } = (await viewer.sharing.redact({}))!;
    const result = await openLog(await blobBytes(log));
    await result.addSources(bytesSource(await blobBytes(sidecar!)));
    expect((await readLog(await blobBytes(log))).messages).toEqual(["uses REDACTED_password_1"]);
    expect(await result.files.read("/a.props")).toMatchObject({
      text: "<Password>REDACTED_password_1</Password>",
    });
  });

  test("unknown records and fields are dropped and reported", async () => {
    const hidden = [...Buffer.from("hidden")];
    const log = new RawLog(99, [i32(99), i32(18)])
      .record(60, hidden)
      .event(11, { message: "kept" }, hidden)
      .message("last");
    const { bytes, preview } = await redact(log.finish());
    expect(gunzipSync(bytes).includes("hidden")).toBe(false);
    expect((await readLog(bytes)).messages).toEqual(["kept", "last"]);
    expect(preview.notices).toEqual([
      expect.stringContaining("unknown kind"),
      expect.stringContaining("unknown fields"),
    ]);
    expect((await summaryOf(bytes)).complete).toBe(true);
  });
});

test("a secret is removed from a long text that went to a temporary file, which is then deleted", async () => {
  let [made, closed] = [0, 0];
  async function createSpillFile() {
    const file = (await nodeHost.createSpillFile!())!;
    made++;
    const close = () => {
      closed++;
      file.close();
    };
    return { ...file, close };
  }
  // 27 MB, more than a job keeps in memory.
  const texts = Array.from(
    { length: 27 },
    (_, i) => `${i}${" ".repeat(1_000_000)}Password=MADEUP-${i}-value`,
  );
  const log = await logOf(texts.map((text) => message(text)));
  const { sharing } = await openLog(log, { host: { ...nodeHost, createSpillFile } });
  const { findings } = (await sharing.preview({}))!;
  expect(findings.map(({ count }) => count)).toEqual(texts.map(() => 1));
  const redacted = gunzipSync(await blobBytes((await sharing.redact({}))!.log));
  expect(redacted.includes("MADEUP")).toBe(false);
  expect(made).toBeGreaterThan(0);
  await expect.poll(() => closed).toBe(made);
});

test("a name and its value are paired when both have gone to a temporary file", async () => {
  let bytesRead = 0;
  async function createSpillFile() {
    const file = (await nodeHost.createSpillFile!())!;
    const read = (into: Uint8Array, position: number) => {
      bytesRead += into.length;
      file.read(into, position);
    };
    return { ...file, read };
  }
  const shortTexts = (from: number, count: number) =>
    Array.from({ length: count }, (_, i) => message(`${from + i}`.padEnd(4000)));
  const log = await logOf([
    ...shortTexts(0, 4400),
    message("NUGET_API_KEY"),
    message("MADEUP-value-1"),
    ...shortTexts(4400, 200),
    environment({ NUGET_API_KEY: "MADEUP-value-1" }),
  ]);
  const { sharing } = await openLog(log, { host: { ...nodeHost, createSpillFile } });
  expect((await sharing.preview({}))!.findings).toMatchObject([{ label: "NUGET_API_KEY", count: 1 }]);
  expect(bytesRead).toBeGreaterThan(0);
  expect(gunzipSync(await blobBytes((await sharing.redact({}))!.log)).includes("MADEUP")).toBe(false);
});

test("redacting and slicing read no chunk again that the host may have freed", async () => {
  async function resultsWith(host: typeof nodeHost) {
    const viewer = await openLog(fixture("demo-clean"), { host });
    await viewer.sharing.preview({ secrets: ["Billing"] });
    const redacted = (await viewer.sharing.redact({}))!.log;
    const slice = (await viewer.sharing.slice(rowAt(viewer, "Evaluation", "App.csproj").id))!.log;
    return Promise.all(
      [redacted, slice].map(async (blob) => gunzipSync(await blobBytes(blob)).toString("base64")),
    );
  }
  let freed = 0;
  const discard = (chunk: Uint8Array) => {
    freed++;
    chunk.fill(0xff);
  };
  expect(await resultsWith({ ...webHost, discard })).toEqual(await resultsWith(webHost));
  // Four passes, each in several chunks.
  expect(freed).toBeGreaterThan(4);
});
