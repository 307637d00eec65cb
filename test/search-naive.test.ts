import fc from "fast-check";
import { expect, test } from "vitest";
import { everyKind } from "./support/every-kind.ts";
import { fixture, openLog, readLog } from "./support/logs.ts";
import { naiveSearch, plainRows } from "./support/naive-search.ts";
import { logOf } from "./support/tree.ts";
import { literal } from "../src/format/patterns.ts";
import { messageOf } from "../src/format/messages/message-text.ts";

/** The log as an MSBuild from before format 11 would have written it: with all texts finished, and lists as text. */
async function asOldLog(bytes: Uint8Array) {
  const { events } = await readLog(bytes);
  const isOldKind = (kind) =>
    /^(Build(Started|Finished)|Project|Target|Task(Started|Finished|CommandLine)|Error|Warning)/.test(kind);
  const finished = (event) => ({ ...event, message: messageOf(event), arguments: undefined });
  return logOf(
    events.map((event) =>
      isOldKind(event.kind) ? finished(event) : { ...finished(event), kind: "Message" },
    ),
    9,
  );
}

/** Regular expressions that match the text, with one character that is optional, repeated or one of several. */
function patternsLike(text: string) {
  const atoms = [...text].map((character) => (/[\s/]/.test(character) ? "." : literal(character)));
  const forms = ["X?", "Xq?", "Xq*", "q{0,2}X", "X+", "(X|qq)", "(?:qq)?X", "[qX\\]]", "X[|(]?", "X|qq"];
  return fc.tuple(fc.nat(atoms.length - 1), fc.constantFrom(...forms)).map(([at, form]) => {
    const atom = form.startsWith("[") && !/\w/.test(atoms[at]) ? "\\W" : atoms[at];
    return `/${atoms
      .with(
        at,
        form.replace("X", () => atom),
      )
      .join("")}/`;
  });
}

function queriesFor(rows) {
  // Picking the kind first keeps the many metadata rows from crowding out the rest.
  const kinds = [...new Set(rows.map((row) => row.kind))];
  const textsByKind = kinds.map((kind) =>
    rows.filter((row) => row.kind === kind).flatMap((row) => row.fields),
  );
  const field = fc
    .tuple(fc.nat(), fc.noBias(fc.nat()))
    .map(([a, b]) => textsByKind[a % kinds.length].at(b % textsByKind[a % kinds.length].length));
  const piece = fc
    .tuple(field, fc.nat(200), fc.integer({ min: 1, max: 24 }))
    .map(([text, at, length]) => text.substr(at % (text.length || 1), length));
  const usable = (text) => /^[^\\/\n\r]{1,200}$/.test(text) && !/"[\s)]|^"|"$/.test(text);
  const quoted = (text) => (/\s/.test(text) || /^\w+$/.test(text) ? `"${text}"` : `name="${text}"`);
  const word = piece.map((text) => /\w+/.exec(text)?.[0] ?? "zqxjk").filter((text) => text !== "OR");
  const leaf = fc.oneof(
    { weight: 4, arbitrary: word },
    { weight: 5, arbitrary: piece.filter(usable).map(quoted) },
    { weight: 2, arbitrary: field.filter(usable).map((text) => `name="${text}"`) },
    fc.tuple(fc.constantFrom("name=", "value=", "code="), word).map((parts) => parts.join("")),
    word.map((text) => `/^${text}|${text}\\d$/`),
    { weight: 2, arbitrary: piece.filter((text) => /^[ -~]{3,}$/.test(text)).chain(patternsLike) },
    { weight: 2, arbitrary: fc.constantFrom(...kinds).map((kind) => `$${kind}`) },
    fc.constantFrom("skipped=true", "skipped=false", "duration>2ms"),
  );
  const terms = (term) => fc.array(term, { minLength: 1, maxLength: 2 }).map((each) => each.join(" "));
  const clause = (inner) =>
    fc
      .tuple(fc.constantFrom("under", "notunder", "project", "not"), inner)
      .map(([name, text]) => `${name}(${text})`);
  const simple = terms(fc.oneof({ weight: 3, arbitrary: leaf }, clause(terms(fc.oneof(leaf, clause(leaf))))));
  return fc.oneof(
    leaf,
    leaf,
    simple,
    simple,
    fc.tuple(simple, simple).map((both) => both.join(" OR ")),
  );
}

test.each([
  ["a real build", 60, async () => fixture("lang-de")],
  ["the same in format 9", 40, async () => asOldLog(fixture("lang-de"))],
  ...[9, 13, 17, 28].map((version) => [
    `every kind of record in format ${version}`,
    400,
    async () => everyKind(version).bytes,
  ]),
])("the matcher agrees with a naive walk: %s", { timeout: 180_000 }, async (_name, numRuns, load) => {
  const bytes = await load();
  const viewer = await openLog(bytes);
  const rows = await plainRows(bytes);
  let queriesWithHits = 0;
  await fc.assert(
    fc.asyncProperty(queriesFor(rows), fc.nat(), async (query, pick) => {
      const summary = (await viewer.search.run(query))!;
      const expected = naiveSearch(rows, query);
      expect([summary.problems, summary.total]).toEqual([[], expected.length]);
      const start = pick % (expected.length || 1);
      expect(viewer.search.hits(start, 20).map((hit) => hit.id)).toEqual(expected.slice(start, start + 20));
      if (expected.length > 0) queriesWithHits++;
    }),
    { seed: 4, numRuns, endOnFailure: true },
  );
  expect(queriesWithHits).toBeGreaterThan(numRuns / 2);
});
