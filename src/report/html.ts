/**
 * HTML from a template tag that escapes whatever is put into it, so that no name can become markup.
 * @module
 */

/** Text that is already HTML. */
export class Html {
  constructor(readonly text: string) {}
}

type Part = Html | string | number | readonly Part[];

export function markup(literals: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(literals.reduce((text, literal, k) => text + render(parts[k - 1]) + literal));
}

/** Data for the page's script. No `<` is left in it, so nothing in it can end the element. */
export function dataScript(data: unknown): Html {
  return new Html(`<script type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`);
}

function render(part: Part): string {
  if (part instanceof Html) return part.text;
  if (typeof part === "object") return part.map(render).join("");
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
