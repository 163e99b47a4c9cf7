/**
 * Numbers in SIF's field of twelve characters.
 * @module
 */

const FIELD_WIDTH = 12;

/** Spells a number in Fortran's manner (`2.0`, `.25`, `-1.5E-7`), with as many digits as the field holds. */
export function sifNumber(value: number): string {
  if (value === 0) return "0.0";
  // The largest double would round up to infinity.
  const size = Math.min(Math.abs(value), 1.797e308), sign = value < 0 ? "-" : "";
  for (let text = size.toExponential(), decimals = FIELD_WIDTH;; text = size.toExponential(--decimals)) {
    const [mantissa, exponent] = text.split("e");
    const fitting = spellings(mantissa.replace(".", "").replace(/0+$/, ""), Number(exponent))
      .find((spelling) => sign.length + spelling.length <= FIELD_WIDTH);
    if (fitting !== undefined) return sign + fitting;
  }
}

/** The ways to write d.ddd × 10^exponent, the most readable first. */
function spellings(digits: string, exponent: number): string[] {
  const whole = exponent < 0 ? "" : digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  const fraction = exponent < 0 ? "0".repeat(-exponent - 1) + digits : digits.slice(exponent + 1);
  const plain = `${whole}.${fraction || "0"}`, scientific = `${digits[0]}.${digits.slice(1) || "0"}E${exponent}`;
  return [...(exponent < -4 ? [scientific, plain] : [plain, scientific]), `${whole}.${fraction}`];
}
