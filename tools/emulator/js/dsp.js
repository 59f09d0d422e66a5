// The saturating and packed instructions that the runtimes' libraries use.

const fiveBits = (x) => ((x >> 10) & 28) | ((x >> 6) & 3);
const BYTES = [0, 1, 2, 3];
const byte = (value, i) => (value >> (8 * i)) & 255;
const packed = (make) => BYTES.reduce((all, i) => all | ((make(i) & 255) << (8 * i)), 0);

function saturate(a, _, op, x, regs) {
  const value = op & 0x20 ? a >> fiveBits(x) : a << fiveBits(x);
  const limit = 2 ** (x & 31);
  const result = Math.min(Math.max(value, op & 0x80 ? 0 : -limit), limit - 1);
  if (result !== value) regs.setQ();
  return result;
}

function pack(a, b, op, x) {
  if (x & 0x20) return (a & ~0xffff) | ((b >> (fiveBits(x) || 31)) & 0xffff);
  return (a & 0xffff) | ((b << fiveBits(x)) & ~0xffff);
}

function addBytes(a, b, op, x, regs) {
  regs.GE = BYTES.reduce((all, i) => all | (((byte(a, i) + byte(b, i)) >> 8) << i), 0);
  return packed((i) => byte(a, i) + byte(b, i));
}

const select = (a, b, op, x, regs) => packed((i) => byte((regs.GE >> i) & 1 ? a : b, i));

/** Each has a mask, a value, and the function that makes Rd of Rn and Rm. */
export const DSP_INSTRUCTIONS = [
  [0xff708020, 0xf3000000, saturate], // SSAT and USAT, shifting left
  // Shifting right by nothing would be SSAT16 or USAT16.
  ...[0x40, 0x80, 0x1000, 0x2000, 0x4000].map((by) => [0xff708020 | by, 0xf3200000 | by, saturate]),
  [0xfff08010, 0xeac00000, pack], // PKHBT and PKHTB
  [0xfff0f0f0, 0xfa80f040, addBytes], // UADD8
  [0xfff0f0f0, 0xfaa0f080, select], // SEL
];
