/** The version of this package. A test holds it equal to the one in `deno.json`. */
export const VERSION: string = "0.1.0";
