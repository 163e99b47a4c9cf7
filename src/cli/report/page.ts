/**
 * The HTML report: one page that needs no other file and no network, for a reader who does not know the simplex method.
 * @module
 */
import { VERSION } from "../../version.ts";
import { conflictSummary, conflictTable, RAY_SUMMARY, rayTable } from "../explain.ts";
import type { Findings } from "../summary.ts";
import { constraintTable, isBinding, variableTable } from "../tables.ts";
import { counted, formatNumber, grouped, printable, sizes } from "../text.ts";
import { finding, formatSeconds, OUTCOME_TITLES, RESIDUAL_DIGITS } from "../verdict.ts";
import { type Html, markup } from "./html.ts";
import { matrixPicture } from "./picture.ts";
import { convergencePlots } from "./plot.ts";
import { STYLE } from "./style.ts";
import { pagedTable, TABLE_SCRIPT } from "./table.ts";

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
<title>${title}: ${OUTCOME_TITLES[result.outcome]}</title>${STYLE}</head>
<body><main>
<header><h1>${title}</h1><p>A linear program to ${problem.sense}: ${sizes(problem)}</p></header>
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
  const { outcome, check } = result;
  const facts = [["Iterations", grouped(result.iterations)], ["Time", formatSeconds(result.seconds)]];
  if (outcome === "optimal" && check) {
    facts.push(
      ["Error in constraints", formatNumber(check.primalResidual, RESIDUAL_DIGITS)],
      ["Error in prices", formatNumber(check.dualResidual, RESIDUAL_DIGITS)],
      ["Gap to the best possible", formatNumber(check.gap, RESIDUAL_DIGITS)],
    );
  }
  const assurance = check?.ok
    ? markup`<b>Check passed.</b> A separate calculation on the model's own numbers confirms this verdict.`
    : printable(result.message);
  return markup`<section id="verdict" class="${outcome}"><h2>${OUTCOME_TITLES[outcome]}</h2>
<p class="finding">${finding(problem, result).replace(/^./, (letter) => letter.toUpperCase())}.</p><p>${assurance}</p>
<dl>${facts.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}</dl></section>`;
}

function warnings(list: readonly string[]): Html | "" {
  if (list.length === 0) return "";
  return section(
    "Warnings about the file",
    markup`<ul>${list.map((text) => markup`<li>${printable(text)}</li>`)}</ul>`,
  );
}

function answer(findings: Findings): Html[] {
  const { problem, result, conflict } = findings;
  if (result.outcome === "infeasible") {
    const explanation = conflict
      ? markup`<p>${
        conflictSummary(conflict)
      } Loosen or correct at least one; the model may have other conflicts too.</p>
${pagedTable("conflict", conflictTable(problem, conflict, TERM_LIMIT))}`
      : markup`<p>The constraints at fault were not identified: the search was turned off or cut short.</p>`;
    return [section("What conflicts", explanation)];
  }
  if (result.ray) {
    return [
      section("What runs away", markup`<p>${RAY_SUMMARY}</p>${pagedTable("ray", rayTable(problem, result.ray))}`),
    ];
  }
  return problem.rowLower.length > 0 ? [variables(findings), constraints(findings)] : [variables(findings)];
}

function variables({ problem, result, ranges }: Findings): Html {
  const used = result.x.reduce((count, value) => count + Number(value !== 0), 0);
  const guide = result.outcome === "optimal"
    ? markup`<b>Reduced cost</b> is the change in the objective for each unit that a variable is pushed up from its bound.`
    : "This is where the solver stopped, not the best answer.";
  const rangeGuide =
    markup`These values stay best while any one <b>cost</b> moves within its range, <b>from</b> and <b>to</b>.`;
  return section(
    "Variables",
    markup`<p>Not zero, and listed first: ${grouped(used)} of ${counted(result.x.length, "variable")}.
${guide} ${ranges ? rangeGuide : ""}</p>${pagedTable("variables", variableTable(problem, result, ranges))}`,
  );
}

function constraints({ problem, result, ranges }: Findings): Html {
  const binding = problem.rowLower.reduce((count, _, i) => count + Number(isBinding(problem, result, i)), 0);
  const guide = markup`<b>Binding</b>, that is at a limit, and listed first: ${grouped(binding)} of
${
    counted(problem.rowLower.length, "constraint")
  }. The <b>price</b> is the change in the objective for each unit that the
limit rises.`;
  const rangeGuide = markup`It holds while that one limit moves within its range, <b>from</b> and <b>to</b>.`;
  return section(
    "Constraints",
    markup`<p><b>Activity</b> is what a constraint adds up to. ${result.outcome === "optimal" ? guide : ""}
${ranges ? rangeGuide : ""}</p>${pagedTable("constraints", constraintTable(problem, result, ranges))}`,
  );
}
