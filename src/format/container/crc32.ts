const SLICES = 8;

/** Slice N has the effect of each byte when N more bytes follow it, so that eight are taken in one step. */
const table = new Int32Array(SLICES * 256);
for (let index = 0; index < table.length; index++) {
  let value = index < 256 ? index : table[index - 256];
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (0xedb88320 & -(value & 1));
  table[index] = value;
}

/** The checksum of zip entries. Pass the result so far to go on with more bytes. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  let crc = ~previous;
  let at = 0;
  for (; at + SLICES <= bytes.length; at += SLICES) {
    crc =
      table[0x700 | ((crc ^ bytes[at]) & 0xff)] ^
      table[0x600 | (((crc >> 8) ^ bytes[at + 1]) & 0xff)] ^
      table[0x500 | (((crc >> 16) ^ bytes[at + 2]) & 0xff)] ^
      table[0x400 | (((crc >> 24) ^ bytes[at + 3]) & 0xff)] ^
      table[0x300 | bytes[at + 4]] ^
      table[0x200 | bytes[at + 5]] ^
      table[0x100 | bytes[at + 6]] ^
      table[bytes[at + 7]];
  }
  for (; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
