/**
 * The HTML report: one page that needs no other file and no network, for a reader who does not know the simplex method.
 * @module
 */
import { VERSION } from "../version.ts";
import {
  conflictSummary,
  conflictTable,
  groupTable,
  RAY_SUMMARY,
  rayTable,
  repairSummary,
  repairTable,
} from "./explain.ts";
import type { Findings } from "./findings.ts";
import { constraintTable, hasPrices, isIntegerOptimum, NO_PRICES, statusOf, variableTable } from "./tables.ts";
import { formatFraction, formatNumber, grouped, printable, RELAXATION_NOTICE, sizes } from "./text.ts";
import { finding, formatSeconds, outcomeTitle, RESIDUAL_DIGITS } from "./verdict.ts";
import { type Html, markup } from "./html.ts";
import { matrixPicture } from "./picture.ts";
import { convergencePlots } from "./plot.ts";
import { STYLE } from "./style.ts";
import { pagedTable, TABLE_SCRIPT } from "./paged_table.ts";

/** A few lines of a table cell. */
const TERM_LIMIT = 30;

/** Has the browser refuse the network, whatever the page might come to hold. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

export function reportPage(name: string, findings: Findings): string {
  const { problem, result, history } = findings;
  const title = printable(name);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}: ${outcomeTitle(result)}</title>${STYLE}</head>
<body><main>
<header>${
    result.relaxed ? markup`<p><b>${RELAXATION_NOTICE}.</b></p>` : ""
  }<h1>${title}</h1><p>A linear program to ${problem.sense}: ${sizes(problem)}</p></header>
${verdict(findings)}
${warnings(problem.warnings ?? [])}
${answer(findings)}
${section("How the solve went", convergencePlots(history))}
${section("The shape of the model", matrixPicture(problem))}
<footer>Made by LPA ${VERSION}</footer>
</main>${TABLE_SCRIPT}</body></html>
`.text;
}

function section(title: string, content: Html): Html {
  return markup`<section><h2>${title}</h2>${content}</section>`;
}

function verdict({ problem, result }: Findings): Html {
  const { outcome, check, exact } = result;
  const facts = [["Iterations", grouped(result.iterations)], ["Time", formatSeconds(result.seconds)]];
  if (exact?.objective) facts.push(["Exact objective", formatFraction(exact.objective)]);
  else if (result.nodes !== null) {
    facts.push(
      ["Bound on the best possible", formatNumber(result.bound!)],
      ["Gap to that bound", formatNumber(result.gap!, RESIDUAL_DIGITS)],
      ["Nodes", grouped(result.nodes)],
    );
  } else if (outcome === "optimal" && check) {
    facts.push(
      ["Error in constraints", formatNumber(check.primalResidual, RESIDUAL_DIGITS)],
      ["Error in prices", formatNumber(check.dualResidual, RESIDUAL_DIGITS)],
      ["Gap to the best possible", formatNumber(check.gap, RESIDUAL_DIGITS)],
    );
  }
  return markup`<section id="verdict" class="${result.relaxed && outcome === "optimal" ? "relaxed" : outcome}"><h2>${
    outcomeTitle(result)
  }</h2>
<p class="finding">${finding(problem, result).replace(/^./, (letter) => letter.toUpperCase())}.</p>
<p>${assurance(result)}</p>
<dl>${facts.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}</dl></section>`;
}

function assurance({ check, exact, message, nodes }: Findings["result"]): Html | string {
  if (exact) return markup`<b>Proved exactly.</b> ${printable(message)}. The tables show the numbers rounded.`;
  return check?.ok && nodes === null
    ? markup`<b>Check passed.</b> A separate calculation on the model's own numbers confirms this verdict.`
    : printable(message);
}

function warnings(list: readonly string[]): Html | "" {
  if (list.length === 0) return "";
  return section(
    "Warnings about the file",
    markup`<ul>${list.map((text) => markup`<li>${printable(text)}</li>`)}</ul>`,
  );
}

function answer(findings: Findings): Html[] {
  const { problem, result } = findings;
  if (result.outcome === "infeasible") return [...repair(findings), section("What conflicts", conflict(findings))];
  if (result.ray) {
    return [
      section("What runs away", markup`<p>${RAY_SUMMARY}</p>${pagedTable("ray", rayTable(problem, result.ray))}`),
    ];
  }
  if (result.nodes !== null && !result.feasible) return [];
  return problem.rowLower.length > 0 ? [variables(findings), constraints(findings)] : [variables(findings)];
}

function repair({ problem, repair }: Findings): Html[] {
  if (!repair) return [];
  const table = repair.x ? pagedTable("repair", repairTable(problem, repair)) : "";
  return [section("How much to loosen", markup`<p>${repairSummary(repair)}</p>${table}`)];
}

function conflict({ problem, conflict }: Findings): Html {
  if (!conflict) {
    return markup`<p>The constraints at fault were not identified: the search was turned off or cut short.</p>`;
  }
  const groups = conflict.groups ? markup`${pagedTable("groups", groupTable(conflict.groups))}<h3>One by one</h3>` : "";
  return markup`<p>${
    conflictSummary(problem, conflict)
  } Loosen or correct at least one; the model may have other conflicts too.</p>
${groups}${pagedTable("conflict", conflictTable(problem, conflict, TERM_LIMIT))}`;
}

function variables({ problem, result, ranges }: Findings): Html {
  const used = result.x.reduce((count, value) => count + Number(value !== 0), 0);
  const guide = [markup`Those that are not zero come first: ${grouped(used)} of ${grouped(result.x.length)}. `];
  if (hasPrices(result)) {
    guide.push(markup`A <b>reduced cost</b> is how much the objective changes if the variable is forced up by one. `);
  } else if (isIntegerOptimum(result)) guide.push(markup`${NO_PRICES}`);
  else guide.push(markup`This is where the solver stopped, not the best answer.`);
  if (ranges && hasPrices(result)) {
    guide.push(markup`These values stay the best if any one cost changes, as long as it keeps between <b>cost from</b>
and <b>cost to</b>. A range that ends in <b>inf</b> has no end.`);
  }
  const table = pagedTable("variables", variableTable(problem, result, ranges, "together"));
  return section("Variables", markup`<p>${guide}</p>${table}`);
}

function constraints({ problem, result, ranges }: Findings): Html {
  const guide = [markup`<b>Activity</b> is what a constraint adds up to. `];
  if (result.outcome === "optimal") {
    const binding = problem.rowLower.reduce(
      (count, _, i) => count + Number(statusOf(problem, result, i) === "binding"),
      0,
    );
    guide.push(markup`Those that are at their limit are <b>binding</b>, and come first: ${grouped(binding)} of
${grouped(problem.rowLower.length)}. Any equations follow. `);
  }
  if (hasPrices(result)) {
    guide.push(markup`A <b>price</b> is how much the objective changes if the limit rises by one. `);
    if (ranges) guide.push(markup`It holds while that limit keeps between <b>limit from</b> and <b>limit to</b>.`);
  }
  const table = pagedTable("constraints", constraintTable(problem, result, ranges, "together"));
  return section("Constraints", markup`<p>${guide}</p>${table}`);
}
