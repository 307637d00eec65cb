/** How the rows of the node table are laid out. Only that table and its linker read them. */

import { Flag, Role } from "./roles.ts";

// A node's fields. None passes 30 bits, as a browser allocates such numbers.
/** From bit 0: five bits of role, six of the record's wire kind, ten of flags, and the high bits of its page. */
export const TYPE = 0;
export const PARENT = 1;
export const NEXT = 2;
/** Never falls from one node to the next. */
export const ORDINAL = 3;
/** The record's offset, and above it the low bits of its page. */
export const PLACE = 4;
export const NAME = 5;
/** A leaf's content, or a parent's branch. */
export const EXTRA = 6;
export const NODE_FIELDS = 7;

// A branch's fields.
export const FIRST = 0;
export const LAST = 1;
export const ROLES_BELOW = 2;
export const CONTENT = 3;
export const BRANCH_FIELDS = 4;

// The parts of TYPE.
export const ROLE_MASK = 0x1f;
export const WIRE_SHIFT = 5;
export const WIRE_MASK = 0x3f;
export const FLAGS_SHIFT = 11;
export const FLAGS_MASK = 0x3ff;
export const HIGH_PAGE_SHIFT = 21;
export const IS_BRANCH = Flag.hasBranch << FLAGS_SHIFT;

/** The bits of `rolesBelow` that are not roles. */
export const PAIRS_BELOW = 1 << 30;
export const ITEMS_BELOW = 1 << 31;
/** A message that is more than its stored text. The root is below nothing, so its bit is free for this. */
export const COMPUTED_MESSAGE_BELOW = 1 << Role.build;

/** What a node of this TYPE adds to the `rolesBelow` of its ancestors. */
export function roleBitsOf(type: number): number {
  const role = type & ROLE_MASK;
  const flags = type >>> FLAGS_SHIFT;
  let bits = 1 << role;
  if (flags & Flag.hasPairs) bits |= PAIRS_BELOW;
  if (flags & Flag.hasItems) bits |= ITEMS_BELOW;
  if (role === Role.message && !(flags & Flag.plainMessage)) bits |= COMPUTED_MESSAGE_BELOW;
  return bits;
}
