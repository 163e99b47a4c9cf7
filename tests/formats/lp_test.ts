import { assertReads, assertRefused } from "./support.ts";

/** `rest` starts on line 4. */
const lp = (rest: string): string => `min\n x + y\nst\n${rest}\nend\n`;

Deno.test("LP: terms", () => {
  assertReads("max 3x + -2e1y - - 2ex + 2 * x + .5 e1 - 1\nend", { cost: [5, -20, 2, 0.5], offset: -1 });
  assertReads(lp("1 x 1 y >= 1"), { entries: [0, 0, 1, 0, 1, 1] }, [/^line 4: there is no sign before "1"/]);
  assertReads(lp("z[0,a] + é - x + x >= 1"), { colNames: ["x", "y", "z[0,a]", "é"], entries: [0, 2, 1, 0, 3, 1] });
  assertReads(lp("x−2y≤3\n–x ≥ −4"), { entries: [0, 0, 1, 1, 0, -1, 0, 1, -2], rowLower: [-Infinity, -4] });
  assertRefused(lp("2 (x + y) >= 1"), 4, /brackets do not group/);
  for (const number of ["1,5", "3/4", "1.2.3"]) assertRefused(lp(`${number} x >= 1`), 4, /is not a number/);
  assertRefused(lp("x >= 14,5\n x <= 20"), 4, /"14,5" is not a number/);
  assertRefused(lp("1 000 x >= 1"), 4, /after a number/);
  assertRefused(lp("inf x >= 1"), 4, /must be finite/);
  assertRefused(lp("x + inf >= 1"), 4, /must be finite/);
  assertRefused(lp("x + >= 1"), 4, /expected a number/);
});

Deno.test("LP: rows", () => {
  assertReads(lp("a: <= 3\nb: 0 >= -1\n3 <= x\nc: -1 <= 2 + x <= 5\n4 >= -\n 2 y >= 1\nx == 2 y <= 7"), {
    rowLower: [-Infinity, -1, 3, -3, 1, 2, -Infinity],
    rowUpper: [3, Infinity, Infinity, 3, 4, 2, 7],
    entries: [2, 0, 1, 3, 0, 1, 5, 0, 1, 4, 1, -2, 6, 1, 1],
  }, [/^line 7: the constant 2 is moved/]);
  assertReads(lp("-inf <= x <= 3"), { rowLower: [-Infinity], rowUpper: [3] });
  assertRefused(lp("x >= 2 y\n x + y <= 3"), 4, /move variables to the left/);
  assertRefused(lp("x >= 2 + 1\n x <= 3"), 4, /one number/);
  assertRefused(lp("x >= y"), 4, /number for the right-hand side, found "y"/);
  assertRefused(lp("1 <= x >= 0"), 4, /both <= or both >=/);
  assertRefused(lp("a: x + y\nb: x >= 1"), 4, /expected a comparison.*the label "b"/);
  assertRefused(lp("x != 1"), 4, /not a linear constraint/);
  assertRefused(lp("x = inf"), 4, /\+infinity/);
  assertRefused(lp(": x = 1"), 4, /expected a label/);
});

Deno.test("LP: labels", () => {
  assertReads(lp("x >= 1\nR1: x >= 2\nend: x >= 3\n7 : x >= 4\nend: x >= 5"), {
    rowNames: ["R1~1", "R1", "end", "7", "R5"],
  }, [
    /^line 8: an earlier row has the label "end"/,
  ]);
  assertRefused(lp("Bounds:\n x >= -4"), 4, /no colon after Bounds/);
  assertReads(lp("max:\n x <= 4"), { rowNames: ["max"] }, [/does not open a section/]);
});

Deno.test("LP: two rows are one only if the comment joins them and their terms agree", () => {
  const pair = (terms: string): string => lp(`a: x + y >= 1\n\\ the upper limit of the same row:\nb: ${terms} <= 2`);
  assertReads(pair("x + y"), { rowNames: ["a"], rowLower: [1], rowUpper: [2] });
  for (const edited of ["x + 2 y", "x"]) assertReads(pair(edited), { rowNames: ["a", "b"] });
  assertReads(lp("a: x >= 1\nb: x <= 2"), { rowNames: ["a", "b"] });
});

Deno.test("LP: bounds and types", () => {
  assertReads(lp("bounds\n5 >= x >= 1\n3 = y\ngen free\nmax <= 1e20"), {
    colLower: [1, 3, -Infinity, 0],
    colUpper: [5, 3, Infinity, Infinity],
  });
  assertReads(lp("bounds\nx <= -2"), { colLower: [0, 0] }, [/^line 5: .*"-inf <= x"/, /infeasible/]);
  assertReads(lp("bin x y z\nbounds\n-3 <= x <= 0.5\ny >= 1"), { colLower: [0, 1, 0], colUpper: [0.5, 1, 1] }, [
    /"z" is in no row/,
  ]);
  assertRefused(lp("bounds\nx + y <= 4"), 5, /one variable of a bound/);
  assertRefused(lp("bounds\n2 x <= 4"), 5, /expected a comparison/);
  assertRefused(lp("general\n3"), 4, /name of a variable/);
});

Deno.test("LP: sections", () => {
  assertReads("MAXIMISE\nSubject \t To:\nx >= 1\nsos\nsemi-continuous\nLazy Constraints\nx <= 2\nEnd", {
    sense: "maximize",
    rowUpper: [Infinity, 2],
  });
  assertRefused(lp("min\n x"), 4, /multiple objectives/);
  assertRefused(lp("max\n x"), 4, /both minimize and maximize/);
  assertReads(lp("") + "[ signed ]", { cost: [1, 1] }, [/^line 6: the text after End/]);
  assertRefused("min x\nst\nx >= 1", 3, /may be cut short; if it is whole, add the line End/);
  assertRefused("min x\nst\nx >=", 3, /cut short/);
  assertRefused("min x\n c: x >= 1\nend", 2, /Subject To/);
  assertRefused("Minimize the cost of shipping", 1, /a name cannot hold a space/);
  assertRefused("End", 1, /expected Minimize or Maximize/, { format: "lp" });
});

Deno.test("LP: what is unsupported is refused by name", () => {
  const refusals = {
    "x * y >= 1": /quadratic/,
    "x ^ 2 >= 1": /quadratic/,
    "y = 1 -> x >= 1": /indicator/,
    "sos\ns: S1:: x:1": /special ordered sets/,
    "semi-continuous\nx": /semi-continuous/,
    "General Constraints\ng: x = MAX ( y )": /general constraints/,
    "c: x >= 1;": /lp_solve/,
  };
  for (const [text, cause] of Object.entries(refusals)) assertRefused(lp(text), 4, cause);
  assertRefused("Minimize multi-objectives\n a: x\nend", 1, /multiple objectives/);
});
