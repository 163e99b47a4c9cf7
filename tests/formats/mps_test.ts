import { assertReads, assertRefused } from "./support.ts";

/** Seven lines, with the rows `a` (L) and `b` (E) and the columns `x` and `y`. */
const HEAD = "ROWS\n N obj\n L a\n E b\nCOLUMNS\n x obj 1 a 2\n y obj 3 b 4\n";
const mps = (rest: string): string => `${HEAD}${rest}\nENDATA\n`;

Deno.test("MPS: the sense and the objective row", () => {
  assertReads(`OBJSENSE\nMAX\nNAME two words\n${mps("")}`, { sense: "maximize", name: "two words" });
  assertReads(`NAME\n plan\nobjsense maximise\n${mps("")}`, { sense: "maximize", name: "plan" });
  assertReads(`*SENSE:Maximize\nOBJSENSE\n MIN\n${mps("")}`, { sense: "minimize" });
  assertReads(`*SENSE:Maximize\n${mps("")}`, { sense: "minimize" }, [], { sense: "minimize" });
  assertReads(mps("OBJSENSE MAX"), { sense: "maximize" });
  assertRefused(`OBJSENSE\n UP\n${mps("")}`, 2, /expected MAX or MIN/);
  const twoObjectives = "ROWS\n N p\n N q\nCOLUMNS\n x p 1 q 2\nRHS\n p 5\n";
  assertReads(`OBJNAME\n q\n${twoObjectives}ENDATA`, { cost: [2], offset: 0 }, [/^line 4: the N row "p"/]);
  assertRefused(`${twoObjectives}OBJNAME q\nENDATA`, 8, /must come before COLUMNS/);
  assertRefused(`OBJNAME a\n${mps("")}`, 1, /must name an N row/);
  assertReads("ROWS\n L a\nCOLUMNS\n x a 1\nENDATA", { cost: [0], rowUpper: [0] });
});

Deno.test("MPS: names that look like something else", () => {
  assertReads(
    "ROWS\n N 1\n L RHS\n L $a\nCOLUMNS\n NAME RHS 1 $a 2\n ENDATA 1 5 $ note 7\n *x $ empty\nRHS\n RHS RHS 3\nENDATA",
    { rowNames: ["RHS", "$a"], colNames: ["NAME", "ENDATA", "*x"], cost: [0, 5, 0], rowUpper: [3, 0] },
  );
});

Deno.test("MPS: records in column 1, and a file that is indented as a whole", () => {
  const text = mps("RHS\n RHS a 5\nBOUNDS\n UP BND x 4"), expected = { rowUpper: [5, 0], colUpper: [4, Infinity] };
  assertReads(text.replace(/^ /gm, ""), expected);
  assertReads(text.replace(/^/gm, "    "), expected);
});

Deno.test("MPS: the fixed layout", () => {
  const lines = [
    "ROWS",
    " N  coût net",
    " L  row 1",
    "COLUMNS",
    "    thé 1     coût net  1              row 1     2".padEnd(72) + "00000010",
    "    x 2       row 1     3              $ a note",
    "              coût net  4",
    "ENDATA",
  ];
  const expected = { colNames: ["thé 1", "x 2"], cost: [1, 4], entries: [0, 0, 2, 0, 1, 3] };
  assertReads(lines.join("\n"), expected);
  assertReads(lines.join("\n").replaceAll("coût net", "coût nt").replace("thé 1 ", "thé 1"), expected);
  assertRefused(lines.with(6, "              row 2     4").join("\n"), 7, /"row 2" is not declared/);
  assertRefused(lines.with(6, "    x 2       row 1    45").join("\n"), 7, /expected fields in the columns/);
});

Deno.test("MPS: columns that repeat or return", () => {
  assertReads(mps(" x a -2 b 1"), { entries: [1, 0, 1, 1, 1, 4] }, [/^line 8: .*not adjacent/, /duplicate/]);
  assertReads(mps(" y obj 1\n".repeat(5)), { cost: [1, 8] }, [/line 8/, /line 9/, /line 10/, /^5 duplicate entries/]);
  assertReads(mps(" z a 0 b 1e-300"), { entries: [0, 0, 2, 1, 1, 4, 1, 2, 1e-300] });
  assertRefused(mps(" z a 1e308 a 1e308"), 8, /"z" in row "a" add up to infinity/);
  assertRefused(mps(" z a inf"), 8, /must be finite/);
});

Deno.test("MPS: only the first set of each section counts", () => {
  assertReads(
    mps("RHS\n r1 a 1\n r2 a 2\n b 9\n r1 b 3\nRANGES\n g1 a 4\n g2 a 5\nBOUNDS\n UP b1 x 6\n UP b2 new 7"),
    { rowLower: [-3, 3], rowUpper: [1, 3], colUpper: [6, Infinity] },
    [/RHS set.*"r2"/, /RANGES set.*"g2"/, /BOUNDS set.*"b2"/],
  );
});

Deno.test("MPS: right-hand sides and ranges", () => {
  assertReads(mps("RHS\n a 1\n a 2\nRANGES\n obj 1 b -1e30"), { rowLower: [-Infinity, -Infinity], rowUpper: [2, 0] }, [
    /replaces an earlier/,
    /range on an N row/,
  ]);
  assertRefused(mps("RHS\n b 1e20"), 9, /lower bound of \+infinity/);
  assertRefused(mps("RHS\n a -inf"), 9, /upper bound of -infinity/);
  assertRefused(mps("RHS\n obj inf"), 9, /must be finite/);
  assertRefused(mps("RHS\n rhs c 1"), 9, /"c" is not declared/);
  assertRefused(mps("RHS\n rhs a"), 9, /value is missing/);
});

Deno.test("MPS: bounds", () => {
  assertReads(mps("BOUNDS\n MI x 0\n FR y"), { colLower: [-Infinity, -Infinity], colUpper: [Infinity, Infinity] });
  assertReads(mps("BOUNDS\n UP B x -1\n UP B x 5"), { colLower: [0, 0], colUpper: [5, Infinity] }, [
    /replaces an earlier bound/,
  ]);
  assertReads(mps("BOUNDS\n UP B x -1\n LO B x 0"), { colLower: [0, 0] }, [/^line 10: column "x".*infeasible/]);
  assertReads(mps("BOUNDS\n FX B z 2"), { colNames: ["x", "y", "z"], colLower: [0, 0, 2] }, [/"z" is not in COLUMNS/]);
  assertRefused(mps("BOUNDS\n XX B x 2"), 9, /expected a bound type/);
  assertRefused(mps("BOUNDS\n UP B x"), 9, /and a value/);
});

Deno.test("MPS: a file with no ENDATA may be cut short", () => {
  assertRefused(`${HEAD}RHS\n r a 1`, 9, /if it is whole, add the line ENDATA/);
  for (const cut of ["", "RHS\n", "RHS\n r a", "BOUNDS\n FR B x\n FR B", "BOUNDS\n FR B lon"]) {
    assertRefused(HEAD + cut, (HEAD + cut).trimEnd().split("\n").length, /cut short/);
  }
});

Deno.test("MPS: what is unsupported or malformed is refused by name", () => {
  for (const header of ["QMATRIX", "QSECTION obj", "QCMATRIX a", "CSECTION k 0 QUAD", "SETS", "INDICATORS"]) {
    assertRefused(mps(header), 8, new RegExp(`${header.split(" ")[0]} section: .* not supported`));
  }
  assertRefused(mps(" S1 set 'MARKER' 'SOSORG'"), 8, /special ordered sets/);
  assertRefused(mps(" m 'MARKER' 'OTHER'"), 8, /expected 'INTORG'/);
  assertRefused(mps("") + "NAME q\nQUADOBJ\n x x 1\nENDATA", 11, /quadratic/);
  assertReads(mps("") + "regards", { cost: [1, 3] }, [/after ENDATA/]);
  assertRefused(mps("BOUND"), 8, /expected an MPS section.*"BOUND"/);
  assertRefused(mps("REFROW cost"), 8, /expected an MPS section.*"REFROW"/);
  assertRefused(mps("ROWS"), 8, /ROWS must come before/);
  assertRefused("ROWS\n L a\n G a\nENDATA", 3, /declared twice/);
  assertRefused("ROWS\n Q a\nENDATA", 2, /N, E, L or G/);
  assertRefused("NAME x\nENDATA", 2, /expected a ROWS section/);
  assertRefused("NAME x\n ROWS\n", 2, /starting in column 1/);
});

Deno.test("MPS: where names are digits, a value after MI or BV is no column if the records have no set name", () => {
  const head = "ROWS\n N 9\nCOLUMNS\n 1 9 1\n 2 9 1\nBOUNDS\n";
  assertReads(`${head} UP 1 4\n BV 2 1\nENDATA`, { colUpper: [4, 1] });
  assertReads(`${head} UP 2 1 4\n MI 2 1\nENDATA`, { colLower: [-Infinity, 0] });
});
