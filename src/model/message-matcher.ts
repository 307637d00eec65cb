import { formatComposite } from "../format/messages/composite.ts";
import { TemplateSet, type TemplateMatch, type TemplateName } from "../format/messages/template-set.ts";
import { Field } from "../format/plans.ts";
import type { RecordView } from "../format/record-view.ts";
import type { StringId, StringTable } from "../format/tables.ts";

const SPACE = 0x20;

const UNSEEN = 0;
const NO_MATCH = 1;
/** The stored text only passes an argument on, so the argument decides. */
const PASSES_ON = 2;
const FIRST_NAME = 3;

/**
 * Recognises stored messages by MSBuild's templates, in any language, whether they are kept as
 * finished text or as a template with arguments. Each distinct string is looked at once.
 */
export class MessageMatcher<Name extends TemplateName> {
  private readonly strings: StringTable;
  private readonly names: readonly Name[];
  private readonly templates: TemplateSet<Name>;
  private verdicts = new Uint8Array(1024);
  /** Messages with one template come in runs. */
  private lastTemplate: { stored: StringId; match: TemplateMatch<Name> } | undefined;

  constructor(strings: StringTable, names: readonly Name[]) {
    this.strings = strings;
    this.names = names;
    this.templates = new TemplateSet(names);
  }

  /** Which template a stored message has. It needs no record, so it suits a scan of many nodes. */
  nameOf(stored: StringId): Name | undefined {
    const verdict = this.verdictOf(stored);
    return verdict >= FIRST_NAME ? this.names[verdict - FIRST_NAME] : undefined;
  }

  match(record: RecordView): TemplateMatch<Name> | undefined {
    const stored = record.stringId(Field.message);
    const verdict = this.verdictOf(stored);
    if (verdict === NO_MATCH) return undefined;
    const args = record.stringIds(Field.arguments).map((id) => this.strings.text(id));
    if (verdict === PASSES_ON) return this.templates.match((args[0] ?? "").trimStart());
    if (args.length === 0) return this.matchStored(stored);
    if (this.lastTemplate?.stored !== stored) this.lastTemplate = { stored, match: this.matchStored(stored) };
    // A stored template matches with its holes as the arguments. Filling them in cannot misplace a quote.
    const { name, template, args: pieces } = this.lastTemplate.match;
    return { name, template, args: pieces.map((piece) => formatComposite(piece, args)) };
  }

  private matchStored(stored: StringId): TemplateMatch<Name> {
    return this.templates.match(this.strings.text(stored).trimStart())!;
  }

  private verdictOf(stored: StringId): number {
    const known = stored < this.verdicts.length ? this.verdicts[stored] : UNSEEN;
    return known === UNSEEN ? this.learn(stored) : known;
  }

  private learn(stored: StringId): number {
    if (stored >= this.verdicts.length) {
      const grown = new Uint8Array(2 * stored);
      grown.set(this.verdicts);
      this.verdicts = grown;
    }
    return (this.verdicts[stored] = this.judge(stored));
  }

  private judge(stored: StringId): number {
    // Most strings are ruled out by their first letter, without being decoded.
    const first = String.fromCharCode(this.firstByteAfterSpaces(stored));
    if (/\w/.test(first) && !this.templates.mayStartWith(first)) return NO_MATCH;
    const text = this.strings.text(stored).trimStart();
    if (text === "{0}") return PASSES_ON;
    const match = this.templates.match(text);
    return match ? FIRST_NAME + this.names.indexOf(match.name) : NO_MATCH;
  }

  private firstByteAfterSpaces(stored: StringId): number {
    const page = this.strings.page(stored);
    let at = this.strings.offset(stored);
    const end = at + this.strings.byteLength(stored);
    while (at < end && page[at] === SPACE) at++;
    return at < end ? page[at] : 0;
  }
}
