import { mapLeaves, termsOf, type Expression, type Measure, type Query, type ReportRequest } from "./ast.ts";
import { Cursor } from "./cursor.ts";
import { kindKeywords, measureKeywords, nearestKeyword, reportKeywords, taskKeywords } from "./keywords.ts";
import { contains, readComparison, readFieldTerm, readRegex, readText } from "./terms.ts";

const MAX_DEPTH = 20;
const MAX_QUERY_LENGTH = 4000;
const MEASURES_BY_PRIORITY: Measure[] = ["duration", "start", "end"];

/** Never throws: what is wrong with the text is in `problems`. */
export function parseQuery(text: string): Query {
  if (text.length > MAX_QUERY_LENGTH) {
    const message = `A query can have ${MAX_QUERY_LENGTH} characters at most.`;
    return {
      expression: undefined,
      measures: [],
      tokens: [],
      problems: [{ from: 0, to: text.length, message, isError: true }],
    };
  }
  return new Parser(text).parse();
}

class Parser {
  private readonly cursor: Cursor;
  private readonly measures = new Set<Measure>();
  private report: ReportRequest | undefined;

  constructor(text: string) {
    this.cursor = new Cursor(text);
  }

  parse(): Query {
    const found = this.alternatives();
    const measures = MEASURES_BY_PRIORITY.filter((measure) => this.measures.has(measure));
    const expression = found ?? (measures.length > 0 ? { type: "timed" } : undefined);
    if (this.report && this.report.name !== "height" && found) fillReport(this.report, found);
    return {
      expression,
      measures,
      report: this.report,
      tokens: this.cursor.tokens,
      problems: this.cursor.problems,
    };
  }

  private alternatives(): Expression | undefined {
    const { cursor } = this;
    const branches: Expression[] = [];
    let terms: Expression[] = [];
    while (!cursor.atEnd()) {
      // OR is an operator only in capitals and between two terms. Elsewhere it is a word, as it always was.
      if (terms.length > 0 && cursor.take(/^OR(?=\s+[^\s)])/, "operator")) {
        branches.push(conjunction(terms));
        terms = [];
      } else {
        const term = this.term();
        if (term) terms.push(term);
      }
    }
    if (terms.length > 0) branches.push(conjunction(terms));
    return branches.length > 1 ? { type: "or", terms: branches } : branches[0];
  }

  private term(): Expression | undefined {
    const { cursor } = this;
    const from = cursor.position;
    const clause = cursor.take(/^(under|notunder|project|not) ?\(/i, "keyword")?.[1].toLowerCase();
    if (clause) return clauseOf(clause, this.inside(from));
    if (this.startsGroup() && cursor.take(/^\(/, "operator")) return this.inside(from);
    if (cursor.take(/^-(?=["(]|\$[a-z])/i, "operator")) {
      const term = cursor.take(/^\(/, "operator") ? this.inside(from) : this.term();
      return term && { type: "not", term };
    }
    if (/^\$\w/.test(cursor.rest)) return this.keyword();
    const height = cursor.take(/^height ?=(\d+|max)(?=\s|$)/i, "keyword");
    if (!height) return readFieldTerm(cursor) ?? readComparison(cursor) ?? readRegex(cursor) ?? this.word();
    this.report = { name: "height", words: [height[1].toLowerCase()], projects: [] };
    return undefined;
  }

  private word(): Expression {
    const { cursor } = this;
    const from = cursor.position;
    if (cursor.rest.startsWith("(") && !cursor.rest.includes(")")) {
      cursor.note(from, "This bracket is not closed, so it is searched as text.", from + 1);
    }
    if (!/^-[^\s)-]/.test(cursor.rest)) return readText(cursor);
    return { type: "dash", text: cursor.word() };
  }

  /** Brackets around plain words are text, as in `(default targets)`. */
  private startsGroup(): boolean {
    const { rest } = this.cursor;
    if (!rest.startsWith("(")) return false;
    let end = 0;
    for (let depth = 0; end < rest.length; end++) {
      if (rest[end] === "(") depth++;
      else if (rest[end] === ")" && --depth === 0) break;
    }
    return /\sOR\s|[\s(](\$\w|(under|notunder|project|not) ?\(|duration ?[<>])/.test(rest.slice(0, end));
  }

  /** What follows an opening bracket, up to its partner. */
  private inside(from: number): Expression | undefined {
    const { cursor } = this;
    const opened = cursor.position;
    if (cursor.depth >= MAX_DEPTH) {
      cursor.fail(from, `Brackets can be nested ${MAX_DEPTH} deep at most.`);
      cursor.position = cursor.text.length;
      return undefined;
    }
    const outerTextBrackets = cursor.textBrackets;
    cursor.textBrackets = 0;
    cursor.depth++;
    const expression = this.alternatives();
    cursor.depth--;
    cursor.textBrackets = outerTextBrackets;
    if (!cursor.take(/^\)/, "operator")) cursor.fail(from, "This bracket is not closed.", opened);
    else if (!expression) cursor.fail(from, "There is nothing to look for in these brackets.");
    return expression;
  }

  private keyword(): Expression | undefined {
    const { cursor } = this;
    const from = cursor.position;
    const word = cursor.word().slice(1);
    const name = word.toLowerCase();
    // Such text as "$Foo.bar" or "$x=1" is no attempt at a keyword.
    if (!/^\w+$|^(\d+|build)\/[^:]+$/.test(word)) return contains(`$${word}`);
    cursor.tokens.push({ from, to: cursor.position, style: "keyword" });
    if (/^\d|\//.test(word)) return { type: "node", id: word };
    if (Object.hasOwn(kindKeywords, name)) return { type: "kind", kinds: [name] };
    if (Object.hasOwn(taskKeywords, name))
      return { type: "and", terms: [{ type: "kind", kinds: ["task"] }, contains(taskKeywords[name])] };
    if (name === "secret") return { type: "text", match: "secret", text: "" };
    if (Object.hasOwn(measureKeywords, name)) this.measures.add(measureKeywords[name]);
    else if (Object.hasOwn(reportKeywords, name))
      this.report = { name: name as ReportRequest["name"], words: [], projects: [] };
    else {
      const nearest = nearestKeyword(name);
      const advice = nearest ? `Did you mean $${nearest}?` : `To find that text, write name=$${word}.`;
      cursor.fail(from, `$${word} is not a keyword. ${advice}`);
    }
    return undefined;
  }
}

function clauseOf(name: string, term: Expression | undefined): Expression | undefined {
  if (!term) return undefined;
  if (name === "not") return { type: "not", term };
  if (name === "project") return { type: "project", term: mapLeaves(term, withPath) };
  return name === "under" ? { type: "under", term } : { type: "not", term: { type: "under", term } };
}

/** Only a word with a separator looks in the path. Otherwise `project(App)` would find everything in a folder "App". */
function withPath(leaf: Expression): Expression {
  if (leaf.type !== "text" || leaf.field) return leaf;
  const isPath = leaf.match === "regex" ? leaf.text.includes("/") : /[\\/]/.test(leaf.text);
  return isPath ? { ...leaf, field: "path" } : leaf;
}

/** Terms side by side must all hold, with the desktop viewer's exceptions. */
function conjunction(all: Expression[]): Expression {
  const isPlace = (term: Expression) => term.type === "under" || term.type === "project";
  const firstKind = all.find((term) => term.type === "kind");
  const terms = withSecretDetectors(
    all.filter((term) => !isPlace(term) && (term.type !== "kind" || term === firstKind)),
  );
  const places = all.filter(isPlace);
  if (places.length > 0) terms.push({ type: "or", terms: places });
  const hasField = (field: string) => terms.some((term) => term.type === "text" && term.field === field);
  if (hasField("name") && hasField("value")) terms.push({ type: "kind", kinds: ["property", "metadata"] });
  // With nothing to exclude from, `-bl` can only be a switch.
  const settled = terms.every((term) => term.type === "dash")
    ? terms.map((term) => contains(term.text))
    : terms;
  return settled.length === 1 ? settled[0] : { type: "and", terms: settled };
}

/** Beside `$secret`, `not(username)` switches a detector off. */
function withSecretDetectors(terms: Expression[]): Expression[] {
  const isSecret = (term: Expression) => term.type === "text" && term.match === "secret";
  if (!terms.some(isSecret)) return terms;
  const detectorOf = (term: Expression) =>
    term.type === "not" && term.term.type === "text"
      ? /^(username|commonsecrets|email)$/i.exec(term.term.text)?.[0]
      : undefined;
  const text = terms.flatMap((term) => detectorOf(term)?.toLowerCase() ?? []).join(" ");
  return terms
    .filter((term) => !detectorOf(term))
    .map((term) => (isSecret(term) ? { type: "text", match: "secret", text } : term));
}

function fillReport(report: ReportRequest, expression: Expression): void {
  const wordOf = (term: Expression) => (term.type === "text" || term.type === "dash" ? term.text : []);
  const inProjects = termsOf(expression).flatMap((term) => (term.type === "project" ? termsOf(term) : []));
  report.projects = inProjects.flatMap(wordOf);
  report.words = termsOf(expression).flatMap((term) => (inProjects.includes(term) ? [] : wordOf(term)));
}
