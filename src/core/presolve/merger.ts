/**
 * Merging a column into a *host* that it is parallel to, so that the host stands for host + ratio·xⱼ from then on. The
 * host is another column, or a row's activity.
 *
 * Undo: a sum at a bound has both parts at theirs. A basic sum is split so that one part is at a bound.
 * @module
 */
import { anchor, BasisStatus, scaledStatus, valueAt } from "../basis_status.ts";
import type { int, real } from "../sparse/arrays.ts";
import type { Variables } from "./working_solution.ts";
import type { Archive } from "./archive.ts";
import { greatestTerm, leastTerm } from "./bounds.ts";
import type { WorkingProblem } from "./working_problem.ts";
import type { LinkedLines } from "./linked_lines.ts";

/** Removes column j and widens the host's bounds by its range. */
export function merge(problem: WorkingProblem, hosts: LinkedLines, host: int, j: int, ratio: real): void {
  const cols = problem.cols, lower = hosts.lower[host], upper = hosts.upper[host];
  problem.journal.pushReal(ratio);
  problem.journal.pushReal(lower);
  problem.journal.pushReal(upper);
  if (problem.ledger !== null) problem.ledger!.merge(hosts, host, j, ratio);
  hosts.lower[host] = boundSum(problem, lower, leastTerm(ratio, cols.lower[j], cols.upper[j]));
  hosts.upper[host] = boundSum(problem, upper, greatestTerm(ratio, cols.lower[j], cols.upper[j]));
  problem.removeCol(j);
}

function boundSum(problem: WorkingProblem, a: real, b: real): real {
  return Math.abs(a) === Infinity ? a : problem.denoised(a + b, Math.abs(a));
}

export function undoMerge(archive: Archive, hosts: Variables, host: int, cols: Variables, j: int): void {
  const upper = archive.journal.readReal(), lower = archive.journal.readReal(), ratio = archive.journal.readReal();
  const colLower = archive.cols.lower[j], colUpper = archive.cols.upper[j];
  const sum = hosts.value[host], multiplier = hosts.multiplier[host];
  let hostStatus: BasisStatus = hosts.status[host], status = scaledStatus(hostStatus, ratio);
  if (hostStatus === BasisStatus.Free) {
    hostStatus = anchor(lower, upper);
    status = anchor(colLower, colUpper);
  } else if (hostStatus === BasisStatus.Basic) {
    // The column rests where it is nearest to zero, unless that leaves the host too much or too little.
    status = anchor(colLower, colUpper);
    const rest = sum - ratio * valueAt(status, colLower, colUpper);
    if (rest <= lower || rest >= upper) {
      hostStatus = rest <= lower ? BasisStatus.Lower : BasisStatus.Upper;
      status = BasisStatus.Basic;
    }
  }
  const hostValue = valueAt(hostStatus, lower, upper);
  const x = status === BasisStatus.Basic ? (sum - hostValue) / ratio : valueAt(status, colLower, colUpper);
  hosts.set(host, hostStatus, hostStatus === BasisStatus.Basic ? sum - ratio * x : hostValue, multiplier);
  cols.set(j, status, x, ratio * multiplier);
}
