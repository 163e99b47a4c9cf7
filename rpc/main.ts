/**
 * LPA as a JSON-RPC 2.0 server on standard input and output, one message a line. Run it with `deno run`; it needs no
 * permission. `docs/rpc.md` has the wire format.
 * @module
 */
import { serve } from "./serve.ts";

await serve();
